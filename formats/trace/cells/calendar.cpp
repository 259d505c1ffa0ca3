#include "calendar.hpp"

#include <sstream>

#include <date/date.h>

#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"

namespace gauntlet::trace {
namespace {

constexpr std::size_t kMostKnownDays = 100'000;

template <class Value>
std::optional<Value> parse_all(const std::string& text, const std::string& format) {
  Value value{};
  std::istringstream in(text + "|");
  in.imbue(std::locale::classic());
  date::from_stream(in, (format + "|").c_str(), value);
  return in.fail() ? std::nullopt : std::optional(value);
}

// The library knows whole names, and their first three letters.
std::string shortened(std::string_view name) {
  const std::string lower = lower_case(name);
  return is_one_of(lower, "sept tues weds thur thurs") ? lower.substr(0, 3) : lower;
}

// "Mon, May 13th 2024" has the text "may 13 2024 ", and the sizes b24, where b is a name.
struct DateFields {
  std::string text;
  std::string sizes;

  explicit DateFields(std::string_view rest) {
    while (!(rest = rest.substr(std::min(rest.find_first_not_of("-/., "), rest.size()))).empty()) {
      const std::size_t digits = leading_digits(rest);
      const std::size_t size = std::max({digits, leading_letters(rest), std::size_t{1}});
      const std::string field = shortened(rest.substr(0, size));
      rest.remove_prefix(size);
      if (digits == 0 &&
          (sizes.empty() ? read_weekday(field).has_value() : is_one_of(field, "st nd rd th at"))) {
        continue;
      }
      text += field + " ";
      sizes += digits == 0 ? 'b' : static_cast<char>('0' + std::min<std::size_t>(digits, 9));
    }
  }

  // `order` is like "dmy".
  [[nodiscard]] std::optional<std::int64_t> days(std::string_view order) const {
    std::string format;
    for (std::size_t i = 0; i < order.size(); ++i) {
      const std::string_view allowed = order[i] == 'y' ? "24" : order[i] == 'm' ? "12b" : "12";
      if (allowed.find(sizes[i]) == kNowhere) return std::nullopt;
      format += {'%', sizes[i] == '4' ? 'Y' : sizes[i] == 'b' ? 'b' : order[i], ' '};
    }
    return days_in(format);
  }

  [[nodiscard]] std::optional<std::int64_t> days_in(const std::string& format) const {
    const auto day = parse_all<date::year_month_day>(text, format);
    if (!day) return std::nullopt;
    return date::sys_days(*day).time_since_epoch().count();
  }
};

std::int64_t existing(std::optional<std::int64_t> day) {
  if (!day) throw BadCell{"is not a day of the calendar"};
  return *day;
}

}  // namespace

void refuse_date() { throw BadCell{"is neither a number nor a date such as 2024-02-29 13:45:00"}; }

std::int64_t Calendar::read(std::string_view text) {
  if (const auto known = known_.find(text); known != known_.end()) return known->second;
  if (known_.size() == kMostKnownDays) known_.clear();
  return known_.emplace(text, parse(text)).first->second;
}

std::int64_t Calendar::parse(std::string_view text) {
  const DateFields fields(text);
  const std::string& sizes = fields.sizes;
  if (sizes == "8") return existing(fields.days_in("%4Y%2m%2d "));
  if (sizes.size() != 3 || sizes.find_first_not_of("124b") != kNowhere) refuse_date();
  if (sizes[0] == '4') return existing(fields.days("ymd"));
  const std::array days{fields.days("dmy"), fields.days("mdy"), fields.days("ymd")};
  if (sizes[2] != '4') {
    if (!days[0] && !days[1] && !days[2]) refuse_date();
    if (asked_ && asked_ != DateOrder::kNone) return existing(days[static_cast<int>(*asked_)]);
    throw BadCell{
        "is ambiguous: its year does not have four digits. Say where the year stands with "
        "--dates dmy, --dates mdy or --dates ymd",
        true};
  }
  const DateOrder shown = days[0] ? DateOrder::kDayFirst : DateOrder::kMonthFirst;
  if (days[0] == days[1] || sizes.find('b') != kNowhere) {
    return existing(days[static_cast<int>(shown)]);
  }
  if (order_.is_stated() || (days[0] && days[1])) {
    // Dates with dots put the day first wherever they are customary.
    return existing(days[static_cast<int>(
        order_.rely(text.find_first_of("-/") == kNowhere && text.find('.') != kNowhere))]);
  }
  order_.show(shown);
  return *days[static_cast<int>(shown)];
}

std::optional<int> read_weekday(std::string_view cell) {
  if (cell.ends_with('.')) cell.remove_suffix(1);
  if (cell.size() < 3 || leading_letters(cell) < cell.size()) return std::nullopt;
  const auto weekday = parse_all<date::weekday>(shortened(cell), "%a");
  if (!weekday) return std::nullopt;
  return (*weekday - date::Monday).count();
}

bool is_day_without_year(std::string_view cell) {
  DateFields fields(cell);
  if (fields.sizes.size() != 2 ||
      (fields.sizes.find('b') == kNowhere && cell.find('/') == kNowhere && !cell.ends_with('.'))) {
    return false;
  }
  fields.text += "2000 ";  // a leap year
  fields.sizes += '4';
  return fields.days("dmy") || fields.days("mdy");
}

}  // namespace gauntlet::trace
