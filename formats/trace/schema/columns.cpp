// Which column plays which role.
#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"
#include "steps.hpp"

namespace gauntlet::trace {
namespace {

// "line 1 has 'a', 'b'"
std::string tell_names(const Table& table) {
  constexpr std::size_t kMostShown = 30;
  refuse_unless_table(table);
  std::vector<std::string> top = table.names;
  if (top.empty() && !table.first_rows().empty()) top = table.first_rows()[0].cells;
  top.resize(std::min(top.size(), kMostShown));
  return (table.line == 0 ? "its records have " : fmt::format("line {} has ", table.line)) +
         join(top, quote) + (top.size() == 1 && table.line > 0 ? " alone (see --separator)" : "");
}

class Chooser {
 public:
  Chooser(const Table& table, const TraceOptions& options)
      : table_(table), names_(table.header()), options_(options) {}

  Layout layout() {
    const bool may_start = !is_declined(names_, options_.start);
    std::optional<TimeColumn> start = may_start ? time(kStart, options_.start) : std::nullopt;
    if (may_start && !start) start = time_beside_date();
    Layout layout;
    if (!is_declined(names_, options_.end)) layout.end = time(kEnd, options_.end);
    if (!is_declined(names_, options_.length)) choose_length(layout, start);
    if (!doubts_.empty()) throw InputError(join(doubts_, std::identity(), ". Also, "));
    if (!start) start = end_as_start(layout, may_start);
    layout.start = *start;

    if (!layout.end && !layout.length && !options_.equal_length) {
      if (options_.end == "none") refuse_unknown(kLength, ", or --equal-length N");
      refuse_unknown(kEnd, ", or --length for a column of lengths");
    }
    choose_weight(layout);
    if (options_.closed && !layout.end) throw InputError("--closed needs a start and an end");
    if (!options_.date.empty() && !is_declined(names_, options_.date) && !layout.start.day) {
      layout.start.day = column_for("date", options_.date, table_);
    }
    return layout;
  }

 private:
  // Those that fit the role, unless their cells say otherwise: `from` may hold stations, and
  // `finished` flags.
  [[nodiscard]] Columns candidates(const Role& role) const {
    const Columns usual = usual_columns(names_, role);
    Columns found = usual;
    std::erase_if(found, [&](std::size_t column) {
      return holds_words(column) && !holds_days(table_, column);
    });
    const Columns further = further_columns(names_, role);
    for (const std::size_t column : further) {
      const auto is_time = [](std::string_view cell) {
        return has_digit(cell) && cell != "0" && cell != "1";
      };
      if (!std::ranges::binary_search(usual, column) && !holds_words(column) &&
          std::ranges::any_of(table_.sample(column), is_time)) {
        found.push_back(column);
      }
    }
    return !found.empty() ? found : usual.empty() && !has_other_way(role) ? further : usual;
  }

  // Text with digits may be times in a spelling that cannot be read.
  [[nodiscard]] bool holds_words(std::size_t column) const {
    const std::vector<std::string_view> cells = table_.sample(column);
    return table_.shape(column) == Shape::kText &&
           2 * std::ranges::count_if(cells, has_digit) < std::ssize(cells);
  }

  // Without an end.
  [[nodiscard]] bool has_other_way(const Role& role) const {
    return role.option == kEnd.option &&
           (!options_.length.empty() || !usual_columns(names_, kLength).empty() ||
            !usual_columns(names_, kDuration).empty());
  }

  std::optional<std::size_t> one(const Role& role, const Columns& found,
                                 std::string other_way = "") {
    if (found.size() > 1) {
      const auto option = [&](std::size_t column) {
        return fmt::format("--{} @{}", role.option, column + 1);
      };
      const auto label = [&](std::size_t column) { return table_.label(column); };
      const Columns shown(found.begin(),
                          found.begin() + std::min<std::ptrdiff_t>(std::ssize(found), 5));
      doubts_.push_back(fmt::format("columns {} could {} be the {}. {}Give {}",
                                    join(shown, label, " and "), found.size() == 2 ? "both" : "all",
                                    role.option, other_way, join(shown, option, " or ")));
    }
    return found.empty() ? std::nullopt : std::optional(found[0]);
  }

  // Of a date and a clock time, this is the second, and attach_days finds the first again.
  std::optional<TimeColumn> time(const Role& role, std::string_view choice) {
    if (const auto joined = joined_names(names_, choice)) {
      return TimeColumn{column_for(role.option, joined->second, table_),
                        column_for(role.option, joined->first, table_)};
    }
    if (!choice.empty()) return TimeColumn{column_for(role.option, choice, table_)};
    Columns found = candidates(role);
    for (const std::string* other : {&options_.start, &options_.end}) {
      for (const std::size_t taken : columns_named(names_, *other)) std::erase(found, taken);
    }
    std::string other_way;
    for (std::size_t i = 0; i < 2 && found.size() == 2; ++i) {
      const std::size_t day = found[i];
      const std::size_t clock = found[1 - i];
      if (!holds_days(table_, day)) continue;
      if (table_.shape(clock) == Shape::kClock) return TimeColumn{clock};
      if (table_.shape(clock) != Shape::kNumber || holds_days(table_, clock)) continue;
      other_way = fmt::format("If they are a day and a time within it, give --{} @{}+@{}. If not: ",
                              role.option, day + 1, clock + 1);
    }
    const std::optional<std::size_t> column = one(role, found, other_way);
    return column ? std::optional(TimeColumn{*column}) : std::nullopt;
  }

  [[nodiscard]] std::optional<TimeColumn> time_beside_date() const {
    const Columns times = columns_named(names_, "time");
    if (columns_named(names_, "date").size() != 1 || times.size() != 1 ||
        table_.shape(times[0]) != Shape::kClock) {
      return std::nullopt;
    }
    return TimeColumn{times[0]};
  }

  void choose_length(Layout& layout, const std::optional<TimeColumn>& start) {
    layout.length = options_.length.empty() ? one(kLength, candidates(kLength))
                                            : column_for("length", options_.length, table_);
    if (!layout.end || !start) {
      const bool needs_length = !start || !options_.equal_length || options_.weight == "length";
      if (!layout.length) layout.length = one(kDuration, usual_columns(names_, kDuration));
      if (!layout.length && needs_length) layout.length = one(kDuration, candidates(kDuration));
      return;
    }
    // A name such as `departure` says less than `end`, so a length beside it competes with it.
    const std::size_t end = layout.end->column;
    if (!options_.end.empty() || std::ranges::count(usual_columns(names_, kEnd), end) > 0) return;
    if (!options_.length.empty() || (options_.equal_length && options_.weight != "length")) {
      return layout.end.reset();
    }
    if (table_.mostly_precedes(end, start->column)) return;
    const auto length =
        layout.length ? layout.length : one(kDuration, usual_columns(names_, kDuration));
    if (!length) return;
    layout.length.reset();
    if (is_proportional(*length, start->column, end)) return;
    doubts_.push_back(fmt::format(
        "column {} is not the time from {} to {}. Give --end @{} --length none to read that end, "
        "or --end none --length @{} to read that length",
        table_.label(*length), table_.label(start->column), table_.label(end), end + 1,
        *length + 1));
  }

  // Whether the length is the time from start to end, in some unit.
  [[nodiscard]] bool is_proportional(std::size_t length, std::size_t start, std::size_t end) const {
    std::optional<Number> unit;
    if (table_.shape(start) == Shape::kNumber && !unit_in_name(table_.name(length))) unit = 1;
    for (const Table::Row& row : table_.first_rows()) {
      const auto [count, from, to] = std::array{
          glance_at(row[length]).value, glance_at(row[start]).value, glance_at(row[end]).value};
      if (!count || !from || !to) continue;
      if (!unit && *count != 0) unit = (*to - *from) / *count;
      if (*count * unit.value_or(0) != *to - *from) return false;
    }
    return true;
  }

  // Without a start, an end and a length still make an interval.
  TimeColumn end_as_start(Layout& layout, bool may_start) const {
    if (!layout.end || !layout.length) {
      if (may_start) {
        refuse_unknown(kStart, layout.length ? ", or --end NAME if there are only ends" : "");
      }
      throw InputError("--start none needs a column of ends and one of lengths");
    }
    // The start may also be there under a name that is not known.
    bool is_in_doubt =
        has_word(table_.name(layout.end->column), kDeadlines) ||
        (options_.length.empty() && is_one_of(simplified(table_.name(*layout.length)), "run p"));
    for (std::size_t column = 0; column < std::min(names_.size(), kSearchedColumns); ++column) {
      is_in_doubt =
          is_in_doubt || (column != layout.end->column && table_.shape(column) == Shape::kMoment);
    }
    if (may_start && is_in_doubt) {
      refuse_unknown(kStart, ", or --start none to count each length back from its end");
    }
    layout.counts_back = true;
    return *std::exchange(layout.end, std::nullopt);
  }

  void choose_weight(Layout& layout) {
    layout.constant_weight = constant_weight(options_);
    if (!layout.constant_weight && options_.weight != "length") {
      layout.weight = options_.weight.empty() ? one(kWeight, candidates(kWeight))
                                              : column_for("weight", options_.weight, table_);
      if (!doubts_.empty()) throw InputError(doubts_[0]);
      if (!layout.weight) refuse_unknown(kWeight, ", or --weight length, or --weight 1");
    }
    if (layout.end && layout.length && options_.length.empty() &&
        (layout.length == layout.weight || layout.length == layout.end->column)) {
      layout.length.reset();
    }
  }

  [[noreturn]] void refuse_unknown(const Role& role, std::string_view other_ways) const {
    throw InputError(fmt::format(
        "no column is known as the {0}: {1}. Use --{0} NAME, or --{0} @N for the Nth column{2}",
        role.option, tell_names(table_), other_ways));
  }

  const Table& table_;
  std::vector<std::string_view> names_;
  const TraceOptions& options_;
  std::vector<std::string> doubts_;  // told together, since their answers go together
};

}  // namespace

std::size_t column_for(std::string_view option, std::string_view choice, const Table& table) {
  if (const auto column = position_in(choice); column && *column < table.dialect.width) {
    return *column;
  }
  const Columns found = columns_named(table.header(), choice);
  if (found.size() > 1) {
    throw InputError(
        fmt::format("columns {1} and {2} could both be the {0}. Give --{0} @{1} or --{0} @{2}",
                    option, found[0] + 1, found[1] + 1));
  }
  if (!found.empty()) return found[0];
  const bool is_count = leading_digits(choice) == choice.size();
  throw InputError(fmt::format("--{} names the column {}, but {}{}", option, quote(choice),
                               tell_names(table),
                               is_count ? fmt::format(". For a position, write @{}", choice) : ""));
}

Layout choose_columns(const Table& table, const TraceOptions& options) {
  return Chooser(table, options).layout();
}

}  // namespace gauntlet::trace
