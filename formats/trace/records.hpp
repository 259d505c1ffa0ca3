#pragma once

#include <span>
#include <vector>

#include <csv.h>

#include "decode.hpp"

namespace gauntlet::trace {

// The records of delimited text, through libcsv. Cells are trimmed, and empty rows passed over.
// A blank as the delimiter stands for any run of blanks.
class Records {
 public:
  Records(Lines lines, char delimiter, unsigned first_line = 1);
  Records(const Records&) = delete;
  Records& operator=(const Records&) = delete;
  ~Records() { csv_free(&parser_); }

  // Throws InputError at a quote that is never closed.
  bool next();
  // Valid until the next record.
  [[nodiscard]] std::span<const std::string_view> cells() const { return cells_; }
  // Where the record starts.
  [[nodiscard]] unsigned line() const { return line_; }

 private:
  void split_plain(std::string_view line);
  void parse_quoted(std::string_view line);
  bool feed(std::string_view text);

  Lines lines_;
  char delimiter_;
  csv_parser parser_{};
  std::vector<std::string> unquoted_;
  bool complete_ = false;
  std::vector<std::string_view> cells_;
  unsigned line_ = 0;
};

}  // namespace gauntlet::trace
