#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"
#include "steps.hpp"

namespace gauntlet::trace {
namespace {

// Dates are known by their cells. Only days that are plain numbers need a name.
bool is_called_day(std::string_view name) {
  return is_one_of(
      simplified(name),
      "date day dayno dayofyear dayofmonth weekday dayofweek datum tag fecha jour dia");
}

bool holds_dates(const Table& table, std::size_t column) {
  const std::vector<std::string_view> cells = table.sample(column);
  return table.shape(column) == Shape::kDay || (!cells.empty() && is_basic_date(cells[0]));
}

// How much two names have in common, as "Start Date" and "Start Time" have, or Enddatum and
// Endzeit.
std::size_t kinship(std::string_view name, std::string_view other, const Role& role) {
  const std::string a = simplified(name);
  const std::string b = simplified(other);
  const std::string prefix(a.begin(), std::ranges::mismatch(a, b).in1);
  std::size_t shared =
      prefix.size() > 4 || (prefix.size() > 2 && is_one_of(prefix, role.usual_names))
          ? prefix.size()
          : 0;
  const std::vector<std::string> words = words_of(other.substr(0, other.find('(')));
  for (const std::string& word : words_of(name)) {
    if (std::ranges::count(words, word) > 0 && !is_one_of(word, "date time of"))
      shared += word.size();
    if (word.size() > 1 && is_one_of(word, role.usual_names) && has_word(other, role.usual_names))
      ++shared;
  }
  return shared;
}

class DayFinder {
 public:
  DayFinder(Layout& layout, const Table& table) : layout_(layout), table_(table) {
    for (std::size_t i = 0; i < std::min(table.dialect.width, kSearchedColumns); ++i) {
      if (layout.uses(i)) continue;
      unused_.push_back(i);
      if (holds_days(table, i)) days_.push_back(i);
    }
    // Dates first, and weekdays last, since those would fold the weeks into one.
    std::ranges::stable_sort(days_, {}, [&](std::size_t day) {
      return std::pair(!holds_dates(table, day),
                       table.shape(day) == Shape::kWeekday ||
                           simplified(table.name(day)).find("week") != kNowhere);
    });
  }

  void for_clock_times(bool keeps_date) {
    TimeColumn& start = layout_.start;
    std::optional<TimeColumn>& end = layout_.end;
    const bool start_was_given = start.day.has_value();
    const bool end_was_given = end && end->day;
    if (!start.day) start.day = own_day(start, kStart);
    if (!start.day) start.day = shared_day();
    if (end && !end->day && table_.shape(end->column) < Shape::kDay) {
      end->day = own_day(*end, kEnd);
      if (!end->day) end->day = start.day;
    }
    if (!start.day) return refuse_unnamed_days();
    if (!end_was_given) refuse_rival_dates(start_was_given);
    if (start_was_given || end_was_given) return;
    if (const auto period = wider_period(*start.day)) {
      throw InputError(fmt::format(
          "column {} counts days only within column {}. Join them into one column of dates, or if "
          "the first is enough, give --date @{}",
          table_.label(*start.day), table_.label(*period), *start.day + 1));
    }
    // One day needs no date, and so may be written in any way. A zone's offset needs the date.
    if ((!end || end->day) && !keeps_date && !varies({*start.day, end ? *end->day : *start.day})) {
      start.day.reset();
      if (end) end->day.reset();
    }
  }

  void for_end_alone() {
    TimeColumn& end = *layout_.end;
    if (!end.day) end.day = own_day(end, kEnd);
    if (!end.day && table_.shape(layout_.start.column) == Shape::kMoment) {
      end.day = layout_.start.column;
    }
  }

  // Small numbers beside a column of days may count within each day.
  void refuse_unused_days() const {
    bool are_clock_times = true;
    for (const std::string_view cell : table_.sample(layout_.start.column)) {
      if (glance_at(cell).value.value_or(0) > kSecondsInDay) return;
      are_clock_times = are_clock_times && leading_digits(cell) > 2;
    }
    for (const std::size_t day : days_) {
      if (is_bookkeeping(day) || !varies({day})) continue;
      const std::optional<std::size_t> period = wider_period(day);
      const std::string option =
          period ? fmt::format(
                       "join it with column {} into one column of dates, and give that as --date",
                       table_.label(*period))
                 : fmt::format("give --date @{}", day + 1);
      throw InputError(
          fmt::format("the times may count within each day of column {}. If they are {}, {}{}; if "
                      "they do not, give --date none",
                      table_.label(day), are_clock_times ? "like 0930" : "hours", option,
                      are_clock_times ? ", or else also their unit with --time-unit"
                                      : " --time-unit h, or else another unit"));
    }
  }

  // Dates beside a column of their clock times.
  void refuse_unused_clocks() const {
    std::string options;
    std::optional<std::size_t> found;
    for (const auto& [time, role] :
         {std::pair(std::optional(layout_.start), layout_.counts_back ? kEnd : kStart),
          std::pair(layout_.end, kEnd)}) {
      if (!time || time->day || table_.shape(time->column) != Shape::kDay) continue;
      for (const std::size_t clock : unused_) {
        const std::string name = simplified(table_.name(clock));
        const bool is_partner =
            belongs_to(clock, time->column, role) ||
            (clock == time->column + 1 && (name.empty() || name.starts_with("time")));
        if (!is_partner || table_.shape(clock) != Shape::kClock) continue;
        options += fmt::format(" --{} @{}+@{}", role.option, time->column + 1, clock + 1);
        found = found.value_or(clock);
        break;
      }
    }
    if (!found) return;
    throw InputError(
        fmt::format("column {} may hold the times of day. Give{} to add them, or --date none to "
                    "read whole days",
                    table_.label(*found), options));
  }

 private:
  // "Start Date" for "Start Time", or in a file without a header the date just before the time.
  [[nodiscard]] std::optional<std::size_t> own_day(const TimeColumn& time, const Role& role) const {
    for (const std::size_t day : days_) {
      if (table_.names.empty() ? day + 1 == time.column : belongs_to(day, time.column, role))
        return day;
    }
    return std::nullopt;
  }

  // Whether the column's name is closer to that of this time than to that of the other.
  [[nodiscard]] bool belongs_to(std::size_t column, std::size_t time, const Role& role) const {
    const std::size_t start = layout_.start.column;
    const std::size_t other = time != start ? start : layout_.end ? layout_.end->column : kNowhere;
    return kinship(table_.name(column), table_.name(time), role) >
           kinship(table_.name(column), table_.name(other), time != start ? kStart : kEnd);
  }

  [[nodiscard]] std::optional<std::size_t> shared_day() const {
    for (const std::size_t day : days_) {
      if (is_called_day(table_.name(day))) return day;
      if (holds_dates(table_, day) && !is_bookkeeping(day) && !has_named_dates()) break;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool has_named_dates() const {
    return std::ranges::any_of(days_, [&](std::size_t day) {
      return is_called_day(table_.name(day)) && holds_dates(table_, day);
    });
  }

  // A word that is missing here costs the user an option, and no more.
  [[nodiscard]] bool is_bookkeeping(std::size_t column) const {
    return has_word(table_.name(column), "created updated modified booked paid birth");
  }

  // The names say too little to choose for the user.
  void refuse_unnamed_days() const {
    Columns found = days_;
    for (const std::size_t column : unused_) {
      const std::vector<std::string_view> cells = table_.sample(column);
      if (std::ranges::count(days_, column) == 0 && !is_bookkeeping(column) && !cells.empty() &&
          (table_.shape(column) == Shape::kMoment ||
           std::ranges::all_of(cells, is_day_without_year))) {
        found.push_back(column);
      }
    }
    std::erase_if(found, [&](std::size_t day) { return !varies({day}); });
    if (found.empty()) return;
    const auto option = [&](std::size_t day) {
      return fmt::format("--date @{} for column {}", day + 1, table_.label(day));
    };
    throw InputError(fmt::format(
        "the times have no day, and the file may cover several. Give {}, or if all rows are on one "
        "day, --date none",
        join(found, option)));
  }

  // Another column of dates may be the day of the end, or the true day.
  void refuse_rival_dates(bool start_was_given) const {
    const std::size_t day = *layout_.start.day;
    const std::optional<TimeColumn>& end = layout_.end;
    if (end && end->day != day) return;
    for (const std::size_t rival : days_) {
      if (layout_.uses(rival) || !holds_dates(table_, rival) || is_bookkeeping(rival) ||
          table_.sample(rival) == table_.sample(day)) {
        continue;
      }
      const bool may_end = end && rival > day && !table_.mostly_precedes(rival, day);
      if (!may_end && start_was_given) continue;
      const auto read_as = [&](std::size_t start_day, std::size_t end_day) {
        return !end ? fmt::format("--date @{}", start_day + 1)
                    : fmt::format("--date @{} --end @{}+@{}", start_day + 1, end_day + 1,
                                  end->column + 1);
      };
      throw InputError(fmt::format(
          "columns {0} and {1} both hold days. Give {2} to use the first, {3} to use the second{4}",
          table_.label(day), table_.label(rival), read_as(day, day), read_as(rival, rival),
          may_end ? fmt::format(", or {} if the second is that of the end", read_as(day, rival))
                  : ""));
    }
  }

  // A week, month or year, where the day is only a number or a weekday.
  [[nodiscard]] std::optional<std::size_t> wider_period(std::size_t day) const {
    for (const std::size_t column : holds_dates(table_, day) ? Columns() : unused_) {
      const std::string_view name = table_.name(column);
      if (column != day && !is_called_day(name) &&
          has_word(
              name,
              "week wk weekno weeknum month year kw woche monat jahr semaine mois semana mes") &&
          varies({column})) {
        return column;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] bool varies(const Columns& columns) const {
    return table_.two_values_in(columns).has_value();
  }

  Layout& layout_;
  const Table& table_;
  Columns unused_;
  Columns days_;  // those of them that hold days, the best first
};

}  // namespace

bool holds_days(const Table& table, std::size_t column) {
  const Shape shape = table.shape(column);
  if (shape == Shape::kDay || shape == Shape::kWeekday) return true;
  if (shape == Shape::kEmpty || shape == Shape::kClock) return false;
  const std::string name = simplified(table.name(column));
  if (is_called_day(name)) return name != "tag" || shape != Shape::kText;
  const std::string_view first = table.sample(column)[0];
  if (shape == Shape::kMoment || !has_digit(first)) return false;
  return is_basic_date(first) || name.ends_with("date") || is_one_of(name, "startday endday") ||
         (shape == Shape::kText && has_word(table.name(column), "date day datum"));
}

void attach_days(Layout& layout, const Table& table, const TraceOptions& options) {
  if (options.date == "none" && !layout.start.day) return;
  DayFinder finder(layout, table);
  const Shape shape = table.shape(layout.start.column);
  if (layout.start.day || shape == Shape::kClock)
    return finder.for_clock_times(!options.zone.empty());
  if (shape == Shape::kNumber) return finder.refuse_unused_days();
  if (layout.end && table.shape(layout.end->column) == Shape::kClock) finder.for_end_alone();
  finder.refuse_unused_clocks();
}

}  // namespace gauntlet::trace
