#include "dates.hpp"

#include <algorithm>

#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"

namespace gauntlet::trace {
namespace {

// By hand, since the library has no 24:00, leap second or exact fraction, and no row repeats it.
class ClockReader {
 public:
  explicit ClockReader(std::string_view text) : rest_(text) {}

  // 9:30:15.5 pm, or if `is_basic` 213015.5. Either may end with an offset.
  Time read(std::int64_t days, Time::Form form, bool is_basic) {
    int hours = is_basic ? two_digits(24) : digits(2);
    const auto has_more = [&] { return is_basic ? leading_digits(rest_) > 0 : skip(":"); };
    const int minutes = is_basic || has_more() ? two_digits(59) : 0;
    const bool has_seconds = has_more();
    const int seconds = has_seconds ? two_digits(60) : 0;
    int fraction = 0;
    int parts = 1;
    if (has_seconds && (skip(".") || skip(","))) {
      for (std::size_t i = std::min<std::size_t>(leading_digits(rest_), 9); i > 0; --i) parts *= 10;
      fraction = digits(9);
    }
    const Time::Half half = read_half(hours);
    const std::optional<int> ahead = rest_.empty() ? std::nullopt : offset();
    if (!rest_.empty()) {
      throw BadCell{"names a time zone, which is ambiguous; write an offset such as +01:00", true};
    }
    if (hours > 24 || (hours == 24 && minutes + seconds + fraction > 0)) refuse_date();
    const int universal = 3600 * hours + 60 * minutes + seconds - ahead.value_or(0);
    // Seconds since 1970 have no room for a leap second, so all of it is the instant at its end.
    if (seconds == 60 && universal % 3600 != 0) refuse_date();
    Time time{days * kSecondsInDay + universal, form, ahead, half};
    if (seconds < 60 && fraction > 0) time.value += Number(fraction, parts);
    return time;
  }

  std::optional<int> offset() {
    const bool says_utc = skip("z") || skip("utc") || skip("gmt");
    if (leading_letters(rest_) > 0) return std::nullopt;
    const int sign = skip("+") ? 1 : skip("-") ? -1 : 0;
    const int hours = sign == 0 ? 0 : digits(2);
    const int minutes = sign != 0 && (skip(":") || !rest_.empty()) ? two_digits(59) : 0;
    if (hours > 23 || !rest_.empty() || (sign == 0 && !says_utc)) refuse_date();
    return sign * 60 * (60 * hours + minutes);
  }

 private:
  Time::Half read_half(int& hours) {
    const bool is_on_dial = hours > 0 && hours <= 12;
    while (skip(" ")) continue;
    const bool afternoon = skip("pm") || skip("p.m.");
    if (!afternoon && !skip("am") && !skip("a.m.")) {
      return is_on_dial ? Time::kUnsaid : Time::kOfWholeDay;
    }
    if (!is_on_dial) refuse_date();
    hours = hours % 12 + (afternoon ? 12 : 0);
    while (skip(" ")) continue;
    return Time::kSaid;
  }

  // In either case.
  bool skip(std::string_view lower) {
    if (rest_.size() < lower.size()) return false;
    for (std::size_t i = 0; i < lower.size(); ++i) {
      if ((is_letter(rest_[i]) ? rest_[i] | ' ' : rest_[i]) != lower[i]) return false;
    }
    rest_.remove_prefix(lower.size());
    return true;
  }
  int digits(std::size_t most) {
    int value = 0;
    std::size_t count = 0;
    for (; count < most && count < rest_.size() && is_digit(rest_[count]); ++count) {
      value = value * 10 + (rest_[count] - '0');
    }
    if (count == 0) refuse_date();
    rest_.remove_prefix(count);
    return value;
  }
  int two_digits(int most) {
    const std::size_t before = rest_.size();
    const int value = digits(2);
    if (before - rest_.size() != 2 || value > most) refuse_date();
    return value;
  }

  std::string_view rest_;
};

// The seconds in exactly 13:45:00, as most large files have it. ClockReader gives the same, slowly.
std::optional<int> read_usual_clock(std::string_view text) {
  if (text.size() != 8 || text[2] != ':' || text[5] != ':') return std::nullopt;
  const auto pair = [&](std::size_t at) {
    return is_digit(text[at]) && is_digit(text[at + 1]) ? 10 * (text[at] - '0') + text[at + 1] - '0'
                                                        : 99;
  };
  if (pair(0) > 23 || pair(3) > 59 || pair(6) > 59) return std::nullopt;
  return 3600 * pair(0) + 60 * pair(3) + pair(6);
}

// Where the hours of 9:30 or 9 am begin, or else the cell's size.
std::size_t start_of_clock(std::string_view cell) {
  std::size_t at = cell.find(':');
  if (at == kNowhere) {
    at = cell.find_last_of("0123456789") + 1;
    if (!is_one_of(lower_case(trim(cell.substr(at))), "am pm a.m. p.m.")) return cell.size();
  }
  while (at > 0 && is_digit(cell[at - 1])) --at;
  return at;
}

Time read_plain_date(std::string_view cell, Calendar& calendar) {
  const bool is_basic = leading_digits(cell) >= 8;
  const std::size_t at = is_basic ? 8 : start_of_clock(cell);
  if (at == cell.size()) return {calendar.read(cell) * kSecondsInDay, Time::kDay};
  if (at == 0) {
    // 09:00-10:00 is more likely a range than a time ten hours behind UTC.
    if (cell.find('-') != kNowhere) refuse_date();
    return ClockReader(cell).read(0, Time::kClock, false);
  }
  std::string_view clock = cell.substr(at);
  const auto joins = [](char c) { return c == ' ' || c == 'T' || c == 't' || c == ','; };
  if (is_basic) {
    if (joins(clock[0])) clock.remove_prefix(1);
    return ClockReader(clock).read(calendar.read(cell.substr(0, at)), Time::kDayAndClock,
                                   leading_digits(clock) > 2);
  }
  if (!joins(cell[at - 1])) refuse_date();
  const std::string_view day = cell.substr(0, at - 1);
  if (const std::optional<int> seconds = read_usual_clock(clock)) {
    const bool is_on_dial = *seconds >= 3600 && *seconds < 13 * 3600;
    return {calendar.read(day) * kSecondsInDay + *seconds,
            Time::kDayAndClock,
            {},
            is_on_dial ? Time::kUnsaid : Time::kOfWholeDay};
  }
  const std::size_t year = clock.size() - 5;  // as in May 13 09:00:00 2024
  if (clock.size() > 5 && clock[year] == ' ' && leading_digits(clock.substr(year + 1)) == 4) {
    return ClockReader(clock.substr(0, year))
        .read(calendar.read(std::string(day).append(clock.substr(year))), Time::kDayAndClock,
              false);
  }
  return ClockReader(clock).read(calendar.read(day), Time::kDayAndClock, false);
}

}  // namespace

bool looks_like_date(std::string_view cell) {
  const std::size_t digits = leading_digits(cell);
  if (digits == cell.size()) return false;
  if (cell.find(':') != kNowhere) return true;
  if (digits == 8 && std::string_view("Tt ").find(cell[digits]) != kNowhere) return true;
  const auto has_two = [&](char c) { return std::ranges::count(cell.substr(1), c) == 2; };
  // 1.234.567 is a number: its middle part has three digits.
  const std::size_t dot = cell.find('.');
  const bool dotted_date = has_two('.') && cell.find('.', dot + 1) - dot <= 3;
  const auto letters = std::ranges::count_if(cell, is_letter);
  return has_two('/') || has_two('-') || dotted_date || letters >= 3 ||
         (letters == 2 && cell.find_first_of("mM") != kNowhere);
}

bool is_basic_date(std::string_view cell) try {
  if (cell.ends_with(".0")) cell.remove_suffix(2);
  if ((cell.size() != 8 && cell.size() != 12 && cell.size() != 14) ||
      (!cell.starts_with("19") && !cell.starts_with("20")) || leading_digits(cell) != cell.size()) {
    return false;
  }
  Calendar calendar;
  read_plain_date(cell, calendar);
  return true;
} catch (const BadCell&) {
  return false;
}

Time read_date(std::string_view cell, Calendar& calendar) {
  if (cell.ends_with(".0") && leading_digits(cell) + 2 == cell.size()) {
    cell.remove_suffix(2);  // from a data frame
  }
  if (cell.find('\xc2') == kNowhere && cell.find('\xe2') == kNowhere) {
    return read_plain_date(cell, calendar);
  }
  return read_plain_date(with_plain_signs(cell), calendar);
}

Time read_basic_clock(std::string_view cell) {
  return ClockReader(cell).read(0, Time::kClock, true);
}

std::optional<int> read_offset(std::string_view text) { return ClockReader(text).offset(); }

Time without_dummy_day(Time time) {
  constexpr std::int64_t kFirstDay = -25569;  // 30 December 1899
  if (time.form == Time::kDayAndClock && !time.zone && time.value >= kFirstDay * kSecondsInDay &&
      time.value < (kFirstDay + 3) * kSecondsInDay) {
    time.value -= time.midnight();
    time.form = Time::kClock;
  }
  return time;
}

}  // namespace gauntlet::trace
