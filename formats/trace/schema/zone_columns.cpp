// The zones of times that have no offset. They matter only where they differ.
#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"
#include "steps.hpp"

namespace gauntlet::trace {
namespace {

// As --zone takes it, or `?` if the name says only that it is local. Empty if the name has no zone.
std::string zone_in_name(std::string_view name) {
  std::string_view bracket = name.substr(std::min(name.find_first_of("(["), name.size()));
  bracket = bracket.size() > 2 ? trim(bracket.substr(1, bracket.size() - 2)) : "";
  if (bracket.find_first_of("/+-") != kNowhere && Zone::called(bracket))
    return std::string(bracket);
  const std::vector<std::string> words = words_of(name);
  for (const std::string& word : words) {
    if (is_one_of(word, "utc gmt")) return "UTC";
    if (is_one_of(word, "local et ct mt pt")) return "?";
    // Nearly all abbreviations are like CET, and only those are worth opening the database.
    if (words.size() == 1 || word.size() < 3 || word.size() > 4 || !word.ends_with('t') ||
        word == "out")
      continue;
    if (std::string offset = offset_of_abbreviation(word); !offset.empty()) return offset;
  }
  return lower_case(bracket).ends_with(" time") ? "?" : "";
}

bool lacks_offsets(const Table& table, const TimeColumn& time) {
  return std::ranges::any_of(table.sample(time.column), [&](std::string_view cell) {
    const Glance glance = glance_at(cell);
    return (glance.shape > Shape::kNumber || time.day) && !glance.has_offset;
  });
}

void refuse_zones_in_names(const Table& table, const Layout& layout) {
  const auto zone_of = [&](const TimeColumn& time) {
    return lacks_offsets(table, time) ? zone_in_name(table.name(time.column)) : "UTC";
  };
  const std::size_t start = layout.start.column;
  const std::size_t end = layout.end->column;
  const std::string first = zone_of(layout.start);
  const std::string second = zone_of(*layout.end);
  if (first.empty() || second.empty() || (first == second && first != "?")) return;
  const auto ending_of = [&](std::size_t column) {
    std::vector<std::string> words = words_of(table.name(column));
    std::erase(words, "time");
    return words.empty() ? "" : words.back();
  };
  if (first == second && ending_of(start) == ending_of(end)) return;
  const bool are_known = first != "?" && second != "?";
  throw InputError(fmt::format(
      "the zones in the names {} and {} differ. Give {}--zone START,END with {} such as "
      "Europe/Oslo, or --zone UTC to read all times as written",
      table.label(start), table.label(end),
      are_known ? fmt::format("--zone {},{} for those offsets, ", first, second) : "",
      are_known ? "names" : "offsets or names"));
}

void refuse_zones_in_columns(const Table& table) {
  Columns columns;
  for (std::size_t column = 0; column < std::min(table.dialect.width, kSearchedColumns); ++column) {
    const std::string name = simplified(table.name(column));
    const std::string_view first = table.first_rows()[0][column];
    const bool holds_zone =
        first.find('/') != kNowhere && leading_letters(first) > 1 && Zone::called(first);
    if (holds_zone || name.ends_with("timezone") || name.ends_with("utcoffset") ||
        has_word(table.name(column), "tz tzid")) {
      columns.push_back(column);
    }
  }
  const auto zones = columns.empty() ? std::nullopt : table.two_values_in(columns);
  if (!zones) return;
  columns.resize(std::min<std::size_t>(columns.size(), 2));
  if (has_word(table.name(columns[0]), kEnd.usual_names)) std::ranges::reverse(columns);
  throw InputError(fmt::format(
      "the zones in {} {} differ, as {} and {} do. Give --zone {} if the times are local, or "
      "--zone UTC to read them as written",
      columns.size() == 1 ? "column" : "columns",
      join(columns, [&](std::size_t column) { return table.label(column); }), quote(zones->first),
      quote(zones->second),
      join(
          columns, [](std::size_t column) { return fmt::format("@{}", column + 1); }, ",")));
}

}  // namespace

void attach_zones(Layout& layout, const Table& table, const TraceOptions& options) {
  const std::vector<std::string_view> zones = split(options.zone, ",");
  if (zones.empty()) {
    if (!lacks_offsets(table, layout.start) && !(layout.end && lacks_offsets(table, *layout.end)))
      return;
    if (layout.end) refuse_zones_in_names(table, layout);
    return refuse_zones_in_columns(table);
  }
  if (zones.size() > 2)
    throw InputError("--zone takes one zone, or that of the starts and that of the ends");
  const auto attach = [&](TimeColumn& time, std::string_view zone) {
    time.zone = Zone::called(zone);
    if (time.zone) return;
    if (!position_in(zone) && columns_named(table.header(), zone).empty()) {
      throw InputError(
          "--zone is an offset such as +01:00, a name such as Europe/Oslo or a column, not " +
          quote(zone));
    }
    time.zone_column = column_for("zone", zone, table);
  };
  attach(layout.start, layout.counts_back ? zones.back() : zones.front());
  if (layout.end) attach(*layout.end, zones.back());
}

}  // namespace gauntlet::trace
