#include "amounts.hpp"

#include <algorithm>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/engine/number/reading.hpp>
#include <gauntlet/support/text.hpp>

#include "../text/eight_bytes.hpp"
#include "../text/words.hpp"

namespace gauntlet::trace {
namespace {

constexpr std::string_view kDigits = "0123456789";

Number parse_cell(std::string_view number) {
  try {
    return Number::parse(number);
  } catch (const InputError& refusal) {
    const std::string_view message = refusal.what();
    throw BadCell{std::string(message.substr(message.rfind("' ") + 2))};
  }
}

// Whether `digits` is like 1,234,567.
bool is_grouped(std::string_view digits, char separator) {
  const std::size_t head = digits.find(separator);
  if (head == 0 || head > 3 || digits[0] == '0' || (digits.size() - head) % 4 != 0) return false;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const bool wants_separator = i >= head && (i - head) % 4 == 0;
    if (wants_separator ? digits[i] != separator : kDigits.find(digits[i]) == kNowhere)
      return false;
  }
  return true;
}

char symbol(DecimalMark mark) { return mark == DecimalMark::kPoint ? '.' : ','; }

DecimalMark other(DecimalMark mark) {
  return mark == DecimalMark::kPoint ? DecimalMark::kComma : DecimalMark::kPoint;
}

// `digits` holds a point or a comma.
DecimalMark mark_of(std::string_view digits, NumberStyle& style) {
  if (style.mark.is_stated()) return style.mark.chosen();
  const char last = digits[digits.find_last_of(".,")];
  DecimalMark mark = last == '.' ? DecimalMark::kPoint : DecimalMark::kComma;
  if (is_grouped(digits, last)) {
    if (std::ranges::count(digits, last) == 1) {
      return style.mark.rely(style.point_is_usual && last == '.');
    }
    mark = other(mark);
  } else if (std::ranges::count(digits, last) > 1) {
    return mark;  // no number, so it shows nothing
  }
  style.mark.show(mark);
  return mark;
}

// Appends the digits from `at` on to `value`, which wraps around if they are too many. Returns
// where they end.
[[gnu::always_inline]] inline std::size_t append_digits(std::string_view cell, std::size_t at,
                                                        std::uint64_t& value) {
  static constexpr std::uint64_t kShifts[] = {1,       10,        100,        1000,       10'000,
                                              100'000, 1'000'000, 10'000'000, 100'000'000};
  for (; at + 8 <= cell.size(); at += 8) {
    const std::uint64_t word = load_eight(&cell[at]);
    const int count = leading_within(word, '0', '9');
    if (count > 0) value = value * kShifts[count] + value_of_digits(word, count);
    if (count < 8) return at + count;
  }
  for (; at < cell.size() && is_digit(cell[at]); ++at) value = value * 10 + (cell[at] - '0');
  return at;
}

}  // namespace

std::optional<Number> read_plain_amount(std::string_view cell, NumberStyle& style) {
  constexpr std::size_t kDigitsThatFit = std::numeric_limits<std::int64_t>::digits10;
  std::uint64_t digits = 0;
  const std::size_t point = append_digits(cell, 0, digits);
  if (point == 0) return std::nullopt;
  if (point == cell.size()) {
    if (point > kDigitsThatFit) return parse_cell(cell);
    return std::optional<Number>(std::in_place, static_cast<std::int64_t>(digits));
  }
  if (cell[point] != '.' || style.mark.chosen() == DecimalMark::kComma) return std::nullopt;
  const std::size_t end = append_digits(cell, point + 1, digits);
  if (end < cell.size() &&
      (cell[end] != 'e' || cell.find_first_not_of("0123456789+-", end + 1) != kNowhere)) {
    return std::nullopt;
  }
  const auto places = static_cast<int>(end - point - 1);
  if (places == 3 && is_grouped(cell, '.')) {
    style.mark.rely(style.point_is_usual);
  } else {
    style.mark.show(DecimalMark::kPoint);
  }
  if (end < cell.size() || end - 1 > kDigitsThatFit) return parse_cell(cell);
  return detail::decimal_number(static_cast<std::int64_t>(digits), places);
}

Number read_amount(std::string_view cell, NumberStyle& style) {
  if (auto plain = read_plain_amount(cell, style)) return std::move(*plain);

  const std::string text = with_plain_signs(cell);
  const std::size_t from = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const std::string_view digits = std::string_view(text).substr(from);
  if (digits.find_first_of(kDigits) == kNowhere ||
      digits.find_first_not_of("0123456789.,/eE+- ") != kNowhere) {
    throw BadCell{"is not a number"};
  }

  const bool has_mark = digits.find_first_of(".,") != kNowhere;
  const DecimalMark used = has_mark ? mark_of(digits, style) : DecimalMark::kPoint;
  const std::size_t point = std::min(digits.find(symbol(used)), digits.size());
  std::string number(digits.substr(0, point));
  for (const char separator : {symbol(other(used)), ' '}) {
    if (number.find(separator) == kNowhere) continue;
    if (!is_grouped(number, separator))
      throw BadCell{"is not a number: its digit groups are uneven"};
    std::erase(number, separator);
  }
  if (point < digits.size()) number.append(".").append(digits.substr(point + 1));
  return parse_cell(text.substr(0, from) + number);
}

}  // namespace gauntlet::trace
