#include "shapes.hpp"

#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"
#include "currency.hpp"
#include "dates.hpp"
#include "durations.hpp"

namespace gauntlet::trace {
namespace {

constexpr std::size_t kLongestValue = 100;

bool is_stand_in(std::string_view cell) {
  return cell.find_first_not_of("-?") == kNowhere ||
         (cell.size() > 2 && cell.find_first_not_of('#') == kNowhere) ||
         is_one_of(
             lower_case(cell),
             "na n/a nan nat null none unknown tbd inf #n/a #value! #ref! #div/0! #num! #name?");
}

std::optional<Glance> glance_at_date(std::string_view cell) {
  for (const DateOrder order :
       {DateOrder::kDayFirst, DateOrder::kMonthFirst, DateOrder::kYearFirst}) {
    try {
      Calendar calendar(order);
      const Time time = without_dummy_day(read_date(cell, calendar));
      if (time.form == Time::kClock)
        return Glance{Shape::kClock, time.value, time.zone.has_value()};
      const bool is_midnight = time.value + time.zone.value_or(0) == time.midnight();
      return Glance{is_midnight ? Shape::kDay : Shape::kMoment, time.value, time.zone.has_value()};
    } catch (const BadCell&) {
      continue;
    }
  }
  return std::nullopt;
}

}  // namespace

Glance glance_at(std::string_view cell) try {
  if (cell.empty()) return {Shape::kEmpty};
  if (cell.size() > kLongestValue) {
    return {cell.find_first_not_of("0123456789./-") == kNowhere ? Shape::kNumber : Shape::kText};
  }
  if (is_stand_in(cell)) return {Shape::kMissing};
  if (!has_digit(cell)) return {read_weekday(cell) ? Shape::kWeekday : Shape::kText};
  if (auto date = looks_like_date(cell) ? glance_at_date(cell) : std::nullopt) return *date;
  NumberStyle style;
  if (auto seconds = read_duration(cell, style, unit_called("h"))) return {Shape::kClock, seconds};
  // One cell cannot show that another sign is shared: it may be a name, as in job1.
  std::string amount(cell);
  return {Shape::kNumber, read_amount(take_currency(amount).meanings != 0 ? amount : cell, style)};
} catch (const BadCell&) {
  return {Shape::kText};
}

}  // namespace gauntlet::trace
