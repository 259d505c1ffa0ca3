// The form and the unit of the times, and the unit of the lengths.
#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"
#include "steps.hpp"

namespace gauntlet::trace {
namespace {

// "--unit h, --unit s, --unit min or --unit d"
std::string unit_options(std::string_view option, std::string_view likeliest) {
  std::vector<std::string_view> units{"s", "min", "h", "d"};
  std::erase(units, likeliest);
  units.insert(units.begin(), likeliest);
  std::string text = join(units, [&](auto unit) { return fmt::format("{} {}", option, unit); });
  return text.replace(text.rfind(','), 1, " or");
}

bool holds_basic_dates(const Table& table, const Layout& layout, const TraceOptions& options) {
  const std::vector<std::string_view> starts = table.sample(layout.start.column);
  if (options.date_order == DateOrder::kYearFirst) {
    return !starts.empty() && leading_digits(starts[0]) >= 8;
  }
  if (options.date_order == DateOrder::kNone ||
      2 * std::ranges::count_if(starts, is_basic_date) <= std::ssize(starts) ||
      (layout.end && table.shape(layout.end->column) != Shape::kNumber)) {
    return false;
  }
  if (simplified(table.name(layout.start.column)).find("date") != kNowhere) return true;
  throw InputError(fmt::format(
      "column {} may hold dates such as 20240228. Give --dates ymd if it does, and --dates none if "
      "they are numbers",
      table.label(layout.start.column)));
}

// The unit in which all of the first starts lie from 2001 to 2039, counted since 1970.
std::string_view unit_of_timestamps(const std::vector<std::string_view>& starts) {
  const std::size_t digits = starts.empty() ? 0 : leading_digits(starts[0]);
  const auto fits = [&](std::string_view cell) {
    return leading_digits(cell) == digits && cell >= "1" && cell < "22";
  };
  if (digits < 10 || digits > 19 || digits % 3 != 1 || !std::ranges::all_of(starts, fits))
    return "";
  return std::array{"s", "ms", "us", "ns"}[(digits - 10) / 3];
}

std::optional<Unit> unit_in_names(const Table& table, const Layout& layout) {
  std::optional<Unit> of_start = unit_in_name(table.name(layout.start.column));
  std::optional<Unit> of_end =
      layout.end ? unit_in_name(table.name(layout.end->column)) : std::nullopt;
  if (of_start && of_end && of_start->name != of_end->name) {
    throw InputError(fmt::format(
        "the columns {} and {} are in different units; convert one of them, or if their names "
        "mislead, give --time-unit",
        table.label(layout.start.column), table.label(layout.end->column)));
  }
  return of_start ? of_start : of_end;
}

// For starts without a unit, beside lengths with one.
Unit unit_of_starts(const Table& table, const Schema& schema) {
  const std::size_t start = schema.layout.start.column;
  const std::string_view since_1970 = unit_of_timestamps(table.sample(start));
  const std::string_view of_lengths = schema.length_unit ? schema.length_unit->name : "s";
  if (schema.length_unit && since_1970 == of_lengths) return *schema.length_unit;
  throw InputError(
      fmt::format("column {} states no unit, and the lengths have one. Give {}", table.label(start),
                  unit_options("--time-unit", since_1970.empty() ? of_lengths : since_1970)));
}

// Whether each length in the sample is the time from start to end, if it counts so many seconds.
bool spans_rows(const Table& table, const Layout& layout, const Number& seconds) {
  return std::ranges::all_of(table.first_rows(), [&](const Table::Row& row) {
    const auto at = [&](std::size_t column) { return glance_at(row[column]).value; };
    const auto [length, from, to] =
        std::array{at(*layout.length), at(layout.start.column), at(layout.end->column)};
    return !length || !from || !to || *length * seconds == *to - *from;
  });
}

// For lengths without a unit, beside dates or clock times.
Unit unit_of_lengths(const Table& table, const Layout& layout) {
  const std::string column = "the unit of column " + table.label(*layout.length);
  const std::string options =
      unit_options("--unit", table.shape(layout.start.column) == Shape::kDay ? "d" : "min");
  if (!layout.end) throw InputError(fmt::format("{} is not known. Give {}", column, options));
  if (spans_rows(table, layout, 1)) return *unit_called("s");
  for (const char* unit : {"min", "h", "d"}) {
    if (!spans_rows(table, layout, unit_called(unit)->seconds)) continue;
    throw InputError(fmt::format(
        "{0} is not known, but in {1} it is the time from start to end. Give --unit {1}, or --unit "
        "s if the rows are jobs of so many seconds",
        column, unit));
  }
  throw InputError(
      fmt::format("{} is not known. Give --length none to read start and end alone, or for jobs {}",
                  column, options));
}

}  // namespace

void settle_units(Schema& schema, const Table& table, const TraceOptions& options) {
  const Layout& layout = schema.layout;
  const std::optional<Unit> asked = unit_of_option("--unit", options.unit);
  schema.length_unit = asked || !layout.length ? asked : unit_in_name(table.name(*layout.length));
  schema.time_unit = unit_of_option("--time-unit", options.time_unit);
  schema.spelling.asked_order = options.date_order;

  const Shape shape = table.shape(layout.start.column);
  if (layout.start.day || shape >= Shape::kDay) {
    schema.form = Time::kDay;
  } else if (shape == Shape::kClock) {
    schema.form = Time::kClock;
  } else if (holds_basic_dates(table, layout, options)) {
    schema.form = Time::kDay;
    schema.spelling.asked_order = DateOrder::kYearFirst;
  }

  const auto has_length_like = [&](Shape wanted) {
    return layout.length && std::ranges::any_of(table.sample(*layout.length), [&](auto cell) {
             return glance_at(cell).shape == wanted && cell != "0";
           });
  };
  if (schema.form == Time::kNumber) {
    if (!schema.time_unit) schema.time_unit = unit_in_names(table, layout);
    const bool converts = has_length_like(Shape::kClock) ||
                          (schema.length_unit && (layout.length || options.equal_length));
    if (converts && !schema.time_unit && shape == Shape::kNumber) {
      schema.time_unit = unit_of_starts(table, schema);
    }
  } else {
    schema.clock_unit = std::exchange(schema.time_unit, unit_called("s"));
    if (!asked && options.equal_length) {
      throw InputError("beside dates or clock times, --equal-length needs a unit. Give " +
                       unit_options("--unit", "s"));
    }
    if (!schema.length_unit && has_length_like(Shape::kNumber)) {
      schema.length_unit = unit_of_lengths(table, layout);
    }
  }
  // The name of a column says nothing about the option.
  schema.equal_length = options.equal_length;
  if (asked && schema.equal_length && schema.time_unit) {
    *schema.equal_length *= asked->seconds / schema.time_unit->seconds;
  }
}

}  // namespace gauntlet::trace
