// R and pandas write no name above the names of the rows, so each row has one cell more than the
// header. So has a row with a delimiter at its end, or with a decimal comma between commas.
#include <algorithm>
#include <set>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"
#include "steps.hpp"

namespace gauntlet::trace {
namespace {

// How many of the first rows make intervals, if the names move on by `shift` columns.
std::size_t fitting_rows(const Table& table, const std::array<Columns, 4>& named,
                         std::size_t shift) {
  return std::ranges::count_if(table.first_rows(), [&](const Table::Row& row) {
    std::array<Glance, 4> cells{};
    for (std::size_t role = 0; role < named.size(); ++role) {
      if (named[role].empty()) continue;
      cells[role] = glance_at(row[named[role][0] + shift]);
      if (!cells[role].value) return false;
    }
    const auto& [start, end, length, weight] = cells;
    if (weight.shape >= Shape::kDay || length.shape >= Shape::kDay) return false;
    if (!start.value || !end.value) return true;
    if ((start.shape == Shape::kNumber) != (end.shape == Shape::kNumber)) return false;
    return end.shape != Shape::kNumber || *start.value <= *end.value;
  });
}

bool counts_rows(const std::vector<Table::Row>& rows) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i][0] != std::to_string(i + (rows[0][0] == "0" ? 0 : 1))) return false;
  }
  return rows.size() > 1;
}

bool uses_first_column(const std::array<Columns, 4>& named) {
  return std::ranges::any_of(named,
                             [](const Columns& role) { return !role.empty() && role[0] == 0; });
}

// Between blanks, an empty last cell shows only as a blank.
bool may_hide_a_cell(const Table& table) {
  const Dialect& dialect = table.dialect;
  return dialect.delimiter == ' ' && dialect.gaps.empty() && table.usual_width() == dialect.width &&
         std::ranges::all_of(table.first_rows(), [&](const Table::Row& row) {
           return row.ends_in_blank || row.cells.size() > dialect.width;
         });
}

// Empty if it may or may not.
std::optional<bool> begins_with_name(const Table& table, const std::array<Columns, 4>& named) {
  const std::vector<Table::Row>& rows = table.first_rows();
  const std::size_t as_is = fitting_rows(table, named, 0);
  const std::size_t shifted = fitting_rows(table, named, 1);
  if (2 * shifted <= as_is) return false;

  std::set<std::string_view> names;
  for (const Table::Row& row : rows) names.insert(row[0]);
  const bool are_distinct = names.size() == rows.size();
  if (table.sample(table.dialect.width).empty()) {
    if (std::ranges::all_of(named, &Columns::empty)) return false;
    return as_is == 0 && are_distinct ? std::optional(true) : std::nullopt;
  }
  // The last cell needs a name, so weaker signs will do.
  const bool may_be_decimals = table.dialect.delimiter == ',';
  if (counts_rows(rows) && (rows[0].is_quoted || (uses_first_column(named) && !may_be_decimals)))
    return true;
  if (shifted > as_is && are_distinct && rows.size() > 1) return true;
  return std::nullopt;
}

}  // namespace

void settle_row_names(Table& table, const TraceOptions& options) {
  if (!options.row_names.empty() && !is_one_of(options.row_names, "yes no")) {
    throw InputError("--row-names is yes or no, not " + quote(options.row_names));
  }
  if (table.names.empty() || table.line == 0) return;
  const std::array<Columns, 4> named = named_roles(table.header(), options);
  const bool has_surplus = table.usual_width() == table.dialect.width + 1;
  if (!has_surplus && options.row_names != "yes" && !may_hide_a_cell(table)) return;
  const std::optional<bool> has_names =
      options.row_names.empty() ? begins_with_name(table, named) : options.row_names == "yes";
  if (!has_names) {
    throw InputError(fmt::format(
        "the rows {} one cell more than the header on line {}. If they begin with a row name, as "
        "R and pandas write them, give --row-names yes, and if the last cell is the extra one, "
        "--row-names no. A value that holds the separator needs quotes",
        has_surplus ? "have" : "may have", table.line));
  }
  if (*has_names && !table.has_row_names) {
    table.names.emplace(table.names.begin());
    ++table.dialect.width;
    table.has_row_names = true;
  } else if (has_surplus && options.row_names == "no") {
    table.names.resize(++table.dialect.width);
  }
}

}  // namespace gauntlet::trace
