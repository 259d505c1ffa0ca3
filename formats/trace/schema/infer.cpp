#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>

#include "../rows/verdicts.hpp"
#include "../text/words.hpp"
#include "steps.hpp"

namespace gauntlet::trace {
namespace {

void doubt_header(const Table& table, const Layout& layout) {
  if (is_value(table.name(layout.start.column))) {
    throw InputError(fmt::format(
        "line {0} looks like a row. If it is the header, give --header {0}; in a file without one, "
        "choose columns by position, as in --start @1",
        table.line));
  }
  if (!table.names.empty() || table.first_rows().empty()) return;
  const std::vector<std::string>& top = table.first_rows()[0].cells;
  const std::size_t first = top[0].empty() ? 1 : 0;
  for (std::size_t i = first; i < top.size(); ++i) {
    if (top[i] != std::to_string(i - first)) return;
  }
  if (top.size() < 3) return;
  throw InputError(fmt::format(
      "line {0} may number the columns. If it does, give --header {0}, and if it is a row, "
      "--header none",
      table.line));
}

void refuse_currencies(const Table& table) {
  for (const std::size_t column : columns_named(table.header(), "currency")) {
    if (const auto codes = table.two_values_in({column})) {
      throw InputError(fmt::format(
          "column {} holds both {} and {}. Convert the weights to one currency, or if they already "
          "are in one, give --keep currencies",
          table.label(column), quote(codes->first), quote(codes->second)));
    }
  }
}

bool all_rows_are_marked(const Schema& schema) {
  for (Records rows = schema.frame.rows(); rows.next();) {
    if (has_digit(rows.cell(schema.layout.start.column)) && !rows.cell(0).starts_with('#')) {
      return false;
    }
  }
  return true;
}

std::optional<std::size_t> column_of_jobs(const Table& table) {
  for (const char* name : {"jobid", "jobidraw"}) {
    if (const Columns named = columns_named(table.header(), name); !named.empty()) return named[0];
  }
  const auto is_step = [](std::string_view id) {
    return id.ends_with(".batch") || id.ends_with(".extern");
  };
  if (std::ranges::any_of(table.sample(0), is_step)) return 0;
  return std::nullopt;
}

// The first column if it is free, or else the first free one that holds text, or any free one.
std::optional<std::size_t> column_of_labels(const Table& table, const Layout& layout) {
  std::optional<std::size_t> found;
  for (std::size_t column = 0; column < std::min(table.dialect.width, kSearchedColumns); ++column) {
    if (layout.uses(column)) continue;
    if (column == 0 || table.shape(column) == Shape::kText) return column;
    found = found.value_or(column);
  }
  return found;
}

}  // namespace

Schema infer_schema(const Frame& frame, const TraceOptions& options) {
  Table top(frame);
  settle_row_names(top, options);
  Schema schema{top, choose_columns(top, options)};
  Layout& layout = schema.layout;
  // Prose may have the words of a header.
  if (top.dialect.delimiter == ' ' && top.shape(layout.start.column) <= Shape::kText)
    refuse_unless_table(top);
  if (options.header.empty()) doubt_header(top, layout);

  // Jobs that never started may fill the first lines.
  const Table table(top, layout.start.column);
  attach_days(layout, table, options);
  attach_zones(layout, table, options);
  settle_units(schema, table, options);
  settle_spelling(schema, table, options);
  if (layout.weight && Verdicts(options).on(kCurrencies) != true) refuse_currencies(table);

  if (layout.end) {
    schema.may_have_slack =
        !options.end.empty() || has_word(table.name(layout.end->column), kDeadlines);
    schema.seems_reversed = table.mostly_precedes(layout.end->column, layout.start.column);
  }
  schema.has_marked_rows = all_rows_are_marked(schema);
  schema.label_column = column_of_labels(table, layout);
  schema.job_column = column_of_jobs(table);
  return schema;
}

}  // namespace gauntlet::trace
