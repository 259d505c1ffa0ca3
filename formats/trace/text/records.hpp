#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <vector>

#include "lines.hpp"

namespace gauntlet::trace {

using Cells = std::span<const std::string_view>;

// The characters, counted from 0, between two aligned columns.
struct Gap {
  std::size_t begin;
  std::size_t end;
};

struct Dialect {
  char delimiter = ' ';      // a blank stands for any run of blanks
  std::vector<Gap> gaps{};   // if the columns are aligned
  std::size_t width = 0;     // of a row, once that is known
  bool joins_dates = false;  // with the clock times that follow them, in a row that is too wide
  bool is_ruled = false;     // the gaps come from a rule, and not from the rows
};

// The records of delimited text. Cells are trimmed, and empty rows passed over.
//
// No library splits them: libcsv is missing from conda-forge, knows neither braces nor columns of
// fixed width, and copies every byte, where most cells can be views of the text.
class Records {
 public:
  Records(Lines lines, Dialect dialect);

  // Throws InputError at a quote that is never closed.
  bool next();
  // Without the empty ones at the end. Valid until the next record.
  [[nodiscard]] Cells cells() const { return cells_; }
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells_.size() ? cells_[column] : std::string_view();
  }
  // With the empty ones at the end.
  [[nodiscard]] std::size_t width() const { return width_; }
  // The line where the record starts, and its text.
  [[nodiscard]] unsigned line() const { return line_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const Lines& rest() const { return lines_; }
  void seek(const Lines& place) { lines_ = place; }

  // The lines so far that started no record.
  [[nodiscard]] std::uint64_t blank_lines() const { return blank_lines_; }
  [[nodiscard]] std::uint64_t continued_lines() const { return continued_lines_; }

 private:
  [[nodiscard]] bool between_blanks() const { return dialect_.delimiter == ' '; }
  bool split_aligned();
  bool split_plain();
  void join_dates();
  void split_with_care();
  void split_cells(bool keep_groups);
  std::string_view take_bare_cell(std::string_view& line);
  std::string_view take_quoted_cell(std::string_view& line);
  [[nodiscard]] std::string_view after_blanks(std::string_view text) const;
  [[noreturn]] void refuse_quote() const;

  Lines lines_;
  Dialect dialect_;
  std::array<bool, 256> is_special_{};
  bool keeps_groups_ = true;
  std::deque<std::string> unquoted_;  // the cells that cannot be views
  std::vector<std::string_view> cells_;
  std::size_t width_ = 0;
  std::string_view text_;
  unsigned line_ = 0;
  std::uint64_t blank_lines_ = 0;
  std::uint64_t continued_lines_ = 0;
};

}  // namespace gauntlet::trace
