// A day, a clock time, or both, with an offset from UTC if the cell has one.
#pragma once

#include "calendar.hpp"

namespace gauntlet::trace {

inline constexpr int kSecondsInDay = 86400;

struct Time {
  enum Form { kNumber, kDay, kDayAndClock, kClock };
  enum Half { kOfWholeDay, kUnsaid, kSaid };  // am or pm: 13:00, 1:00 and 1:00 pm
  Number value;  // for a date, seconds since 1970; for a clock alone, since midnight
  Form form = kNumber;
  std::optional<int> zone{};  // seconds ahead of UTC, which `value` allows for
  Half half = kOfWholeDay;

  // The midnight that begins the day, on the writer's clock.
  [[nodiscard]] Number midnight() const {
    return floor((value + zone.value_or(0)) / kSecondsInDay) * kSecondsInDay;
  }
};

// Whether the cell is meant as a date or a clock time, rather than a number.
bool looks_like_date(std::string_view cell);

// Whether it is all digits and could be a date: 20240228, 202402280930 or 20240228093000.
bool is_basic_date(std::string_view cell);

// These three throw BadCell.
Time read_date(std::string_view cell, Calendar& calendar);
// 0930 or 093000.
Time read_basic_clock(std::string_view cell);
// The seconds ahead of UTC in Z, +01:00 or UTC-5. Empty if the text names a zone instead.
std::optional<int> read_offset(std::string_view text);

// A spreadsheet gives a time without a day a date around 1900. This is that time, or else `time`.
Time without_dummy_day(Time time);

}  // namespace gauntlet::trace
