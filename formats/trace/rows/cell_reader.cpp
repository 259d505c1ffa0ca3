#include "cell_reader.hpp"

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "../cells/durations.hpp"
#include "../text/words.hpp"

namespace gauntlet::trace {

CellReader::CellReader(const Schema& schema, const Records& records)
    : schema_(schema),
      records_(records),
      numbers_(schema.spelling.numbers),
      calendar_(schema.spelling.asked_order, schema.spelling.order),
      currency_(schema.spelling.currency) {
  if (schema.length_unit && schema.time_unit &&
      schema.length_unit->name != schema.time_unit->name) {
    length_factor_ = schema.length_unit->seconds / schema.time_unit->seconds;
  }
}

template <class Read>
auto CellReader::read_cell(std::size_t column, const Read& read) {
  const std::string_view cell = records_.cell(column);
  if (cell.empty()) fail(column, "is empty");
  try {
    return read(cell);
  } catch (const BadCell& bad) {
    fail(column, bad.complaint, bad.names_remedy ? BadRow::kNamed : BadRow::kSkip);
  }
}

Time CellReader::time(const TimeColumn& columns, int later) {
  const std::size_t column = columns.column;
  Time time = read_cell(column, [&](std::string_view cell) {
    return columns.day ? clock_in(cell, column) : time_in(cell);
  });
  if (time.form == Time::kNumber && schema_.form == Time::kNumber) return time;
  if (columns.day) {
    if (records_.cell(*columns.day).empty()) {
      fail(*columns.day,
           "is empty. If it shares the day above it, fill that in; otherwise --skip-bad leaves "
           "such rows out",
           BadRow::kNamed);
    }
    const Time day = read_cell(*columns.day, [&](std::string_view cell) { return day_in(cell); });
    time.value += day.form == Time::kDay ? day.value : day.midnight();
    time.form = Time::kDayAndClock;
    // An end on the day of its start is also in that zone.
    if (!time.zone && day.zone && columns.day == schema_.layout.start.column) {
      time.zone = day.zone;
      time.value -= *day.zone;
    }
  }
  if ((time.form == Time::kDayAndClock ? Time::kDay : time.form) != schema_.form) {
    fail(column,
         "is not written like the other times; numbers, dates and clock times cannot be mixed");
  }
  if (later != 0) time.value += later;
  place_in_zone(columns, time);
  return time;
}

Time CellReader::time_in(std::string_view cell) {
  if (schema_.form == Time::kDay && looks_like_date(cell)) return read_date(cell, calendar_);
  if (schema_.spelling.asked_order == DateOrder::kYearFirst && leading_digits(cell) >= 8) {
    return read_date(cell, calendar_);
  }
  if (auto plain = read_plain_amount(cell, numbers_)) return {std::move(*plain)};
  if (std::optional<Time> elapsed = elapsed_in(cell)) return std::move(*elapsed);
  if (!looks_like_date(cell)) return {read_amount(cell, numbers_)};
  Time time = read_date(cell, calendar_);
  return schema_.form == Time::kClock ? without_dummy_day(std::move(time)) : time;
}

std::optional<Time> CellReader::elapsed_in(std::string_view cell) {
  auto seconds = looks_like_duration(cell) ? read_duration(cell, numbers_, {}) : std::nullopt;
  return seconds ? std::optional(Time{std::move(*seconds), Time::kClock}) : std::nullopt;
}

Time CellReader::clock_in(std::string_view cell, std::size_t column) {
  if (std::optional<Time> elapsed = elapsed_in(cell)) return std::move(*elapsed);
  if (looks_like_date(cell)) {
    Time time = without_dummy_day(read_date(cell, calendar_));
    if (time.form != Time::kClock) throw BadCell{"has a day of its own; give --date none", true};
    return time;
  }
  const std::optional<Unit> unit =
      schema_.clock_unit ? schema_.clock_unit : unit_in_name(schema_.frame.name(column));
  if (unit) {
    Time time{read_amount(cell, numbers_) * unit->seconds, Time::kClock};
    if (time.value < 0 || time.value > 2 * kSecondsInDay) throw BadCell{"is no time of day"};
    return time;
  }
  const std::size_t digits = leading_digits(cell);
  if (digits != cell.size() || digits < 3 || digits > 6 || digits == 5) {
    throw BadCell{
        "is not a clock time such as 09:30 or 0930. For a number of hours give --time-unit h",
        true};
  }
  return read_basic_clock((digits == 3 ? "0" : "") + std::string(cell));
}

// Weekdays count from Monday, and numbered days from day 0.
Time CellReader::day_in(std::string_view cell) {
  std::optional<Number> count;
  if (cell.size() < 6 && leading_digits(cell) == cell.size()) count = read_amount(cell, numbers_);
  if (const auto known = weekdays_.find(cell); known != weekdays_.end()) {
    count = known->second;
  } else if (const std::optional<int> weekday = read_weekday(cell)) {
    count = weekdays_.emplace(cell, *weekday).first->second;
  }
  if (days_are_dates_.value_or(!count) != !count)
    throw BadCell{"is not written like the days before it"};
  try {
    Time day = count ? Time{*count * kSecondsInDay, Time::kDay} : read_date(cell, calendar_);
    if (day.form == Time::kClock) throw BadCell{"is a time, not a day"};
    days_are_dates_ = !count;
    return day;
  } catch (const BadCell&) {
    if (!is_day_without_year(cell)) throw;
    throw BadCell{
        "has no year. Write the dates in full, or if all rows are on one day, give --date none",
        true};
  }
}

void CellReader::place_in_zone(const TimeColumn& columns, Time& time) {
  if (!time.zone && (columns.zone || columns.zone_column)) {
    const Zone zone = columns.zone ? *columns.zone : read_cell(*columns.zone_column, [](auto cell) {
      if (const std::optional<Zone> named = Zone::called(cell)) return *named;
      throw BadCell{"is neither an offset such as +01:00 nor a zone such as Europe/Oslo"};
    });
    read_cell(columns.column, [&](std::string_view) { zone.apply(time); });
  }
  const bool has_offset = time.zone.value_or(0) != 0;
  if ((has_offset && has_times_without_zone_) || (!time.zone && has_offsets_)) {
    fail(columns.column,
         "differs from earlier times: only some have an offset from UTC. Give the zone of the "
         "others, as in --zone UTC, --zone +02:00 or --zone Europe/Oslo",
         BadRow::kRequired);
  }
  has_offsets_ = has_offsets_ || has_offset;
  has_times_without_zone_ = has_times_without_zone_ || !time.zone;
}

Number CellReader::length() {
  const std::size_t column = *schema_.layout.length;
  Number length = read_cell(column, [&](std::string_view cell) {
    std::optional<Number> count = read_plain_amount(cell, numbers_);
    if (const auto seconds =
            count ? std::nullopt : read_duration(cell, numbers_, schema_.length_unit)) {
      if (schema_.time_unit) return *seconds / schema_.time_unit->seconds;
      fail(column, "has a unit, and the starts have none. Give --time-unit", BadRow::kRequired);
    }
    if (!count) count = read_amount(cell, numbers_);
    if (!schema_.length_unit && schema_.form != Time::kNumber && *count != 0) {
      fail(column, "has no unit. Give --unit", BadRow::kRequired);
    }
    return length_factor_ ? *count * *length_factor_ : std::move(*count);
  });
  if (length < 0) fail(column, "is negative");
  return length;
}

Number CellReader::weight() {
  const std::size_t column = *schema_.layout.weight;
  Number weight = read_cell(column, [&](std::string_view cell) {
    if (currency_.sign.empty() || currency_.meanings != 0) {
      if (auto plain = read_plain_amount(cell, numbers_)) return std::move(*plain);
    }
    // Only with colons: as a weight, 3m may be millions or metres.
    if (cell.find(':') != cell.rfind(':')) return read_duration(cell, numbers_, {}).value();
    // Slurm's 59:30.123. Only seconds have decimals.
    if (cell.find(':') < cell.find('.') && cell.find('.') != kNowhere) {
      if (auto seconds = read_duration(cell, numbers_, unit_called("min"))) return *seconds;
    }
    return money_in(cell);
  });
  if (weight < 0) fail(column, "is negative");
  return weight;
}

Number CellReader::money_in(std::string_view cell) {
  std::string amount(cell);
  const Currency found = take_currency(amount);
  if (found.meanings == 0 && !found.sign.empty() && currency_.sign.empty()) {
    throw BadCell{
        fmt::format("is not a number, and its column does not share the {}", quote(found.sign))};
  }
  if (found.has_decimal_comma()) numbers_.point_is_usual = false;
  Number value = read_amount(amount, numbers_);
  if (found.sign.empty() && !currency_.sign.empty() && currency_.meanings == 0 && value != 0) {
    throw BadCell{fmt::format("lacks the {} of the other weights", quote(currency_.sign))};
  }
  if (!found.sign.empty() && !currency_.narrow(found)) {
    fail(*schema_.layout.weight,
         fmt::format("is in {}, and other weights are in {}. Convert them to one currency or unit, "
                     "or choose another --weight",
                     quote(found.sign), quote(currency_.sign)),
         BadRow::kRequired);
  }
  return value;
}

std::string CellReader::place(std::size_t column) const {
  const std::string_view cell = records_.cell(column);
  return fmt::format("line {}, column {}: {}", records_.line(), schema_.frame.label(column),
                     cell.empty() ? "the cell" : quote(cell));
}

void CellReader::fail(std::size_t column, std::string_view complaint, BadRow::Remedy remedy) const {
  throw BadRow{fmt::format("{} {}", place(column), complaint), remedy};
}

}  // namespace gauntlet::trace
