// Why a text has no columns to choose from.
#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "../text/json_records.hpp"
#include "../text/words.hpp"
#include "steps.hpp"

namespace gauntlet::trace {
namespace {

std::size_t columns_of_values(const Table& table) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < std::min(table.usual_width(), kSearchedColumns); ++i) {
    if (table.shape(i) > Shape::kMissing) ++count;
  }
  return count;
}

bool is_even(const Table& table) {
  const std::size_t width = table.usual_width();
  const auto fits = [&](const Table::Row& row) { return row.cells.size() == width; };
  return 4 * std::ranges::count_if(table.first_rows(), fits) >= 3 * std::ssize(table.first_rows());
}

// The first cell such as start=5 in a line that has several.
std::string_view pair_in(std::string_view line) {
  if (std::ranges::count(line, '=') < 2) return {};
  const std::size_t sign = line.find('=');
  const std::size_t begin = line.find_last_of(" \t,;|", sign) + 1;
  if (sign == 0 || !is_letter(line[sign - 1])) return {};
  return line.substr(begin, line.find_first_of(" \t,;|", sign) - begin);
}

void suggest_separator(const Table& table) {
  for (char c = 1; c < '\x7f'; ++c) {
    if (is_letter(c) || is_digit(c) || std::string_view("\n\r\"'.- ").find(c) != kNowhere) continue;
    const Table other(Frame{table.body, {c}});
    if (columns_of_values(other) < 2 || !is_even(other)) continue;
    throw InputError(
        fmt::format("its cells seem to be separated by {0}. If so, give --separator {0}",
                    c == '\t' ? "tab" : quote({&c, 1})));
  }
}

}  // namespace

void refuse_unless_table(const Table& table) {
  Records rows = table.rows();
  if (table.line == 0 || !rows.next()) return;
  const std::size_t values = columns_of_values(table);
  const std::string_view line = trim(rows.text());
  const std::string_view pair = pair_in(line);
  const auto is_key = [](std::string_view word) { return word.ends_with(':'); };
  const bool is_prose =
      table.dialect.delimiter == ' ' &&
      (std::ranges::any_of(table.names, is_key) ||
       (std::ranges::any_of(table.names, is_value) && 2 * values < table.usual_width()));
  if (values > (pair.empty() ? 0 : 1) && (is_even(table) || values > 1) && !is_prose) return;
  if (looks_like_json(line)) {
    throw InputError(
        "it holds JSON, but does not begin with it. Remove the lines around the records");
  }
  const bool is_markup = line.starts_with('<');
  if (values == 0 && pair.empty() && !is_markup) suggest_separator(table);
  throw InputError(fmt::format(
      "this is no table: {}. Write one row for each interval, under a header such as "
      "start,end,weight",
      is_markup       ? "it looks like XML or HTML"
      : !pair.empty() ? fmt::format("line {} holds pairs such as {}", rows.line(), quote(pair))
                      : "its lines do not split into columns of numbers or dates"));
}

}  // namespace gauntlet::trace
