// Finds the header of a table, its delimiter, and the columns to read.
#pragma once

#include <gauntlet/formats/trace.hpp>

#include "records.hpp"

namespace gauntlet::trace {

struct Layout {
  char delimiter = ',';
  std::vector<std::string> header;  // empty in a file without one
  std::size_t width = 0;
  unsigned table_line = 1;  // of the header, or else of the first row

  std::size_t start = 0;
  std::optional<std::size_t> end;
  std::optional<std::size_t> length;
  // With neither of these two, the weight is the length.
  std::optional<std::size_t> weight;
  std::optional<Number> constant_weight;

  // What the column's name has in brackets, such as "min".
  [[nodiscard]] std::string unit(std::size_t column) const;
  // 'fare', or 3.
  [[nodiscard]] std::string label(std::size_t column) const;
  [[nodiscard]] std::string reading() const;
};

// Empty unless it is a known unit of time.
std::optional<Number> seconds_in(std::string_view unit);

// Throws InputError.
Layout find_layout(std::string_view text, const TraceOptions& options);

// The value of `--weight NUMBER`, if that is what the option holds. Throws InputError if negative.
std::optional<Number> constant_weight(const TraceOptions& options);

}  // namespace gauntlet::trace
