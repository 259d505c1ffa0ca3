// Numbers as people type and read them.
#include <algorithm>
#include <charconv>
#include <iostream>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/engine/number/reading.hpp>
#include <gauntlet/support/text.hpp>

#include "decimals.hpp"
#include "symbol.hpp"

namespace gauntlet {
namespace {

constexpr std::size_t kMostCharacters = 1'000'000;
constexpr int kLargestExponent = 10'000;

class Reader {
 public:
  explicit Reader(std::string_view text) : whole_(text), rest_(text) {}

  Number number() {
    if (whole_.size() > kMostCharacters) {
      fail(fmt::format("is longer than the limit of {} characters", kMostCharacters));
    }
    Number value = signed_decimal();
    if (skip('/')) {
      const Number denominator = signed_decimal();
      if (denominator == 0) fail("divides by zero");
      value /= denominator;
    }
    if (!rest_.empty()) fail_form();
    return value;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("{} {}", quote(whole_), cause));
  }
  [[noreturn]] void fail_form() const {
    fail("is not a number; write it like 3, 1/3, 0.25 or 1e-6");
  }

  bool skip(char symbol) {
    if (!rest_.starts_with(symbol)) return false;
    rest_.remove_prefix(1);
    return true;
  }
  bool negative_sign() { return !skip('+') && skip('-'); }

  std::string_view digits() {
    std::size_t count = 0;
    while (count < rest_.size() && is_digit(rest_[count])) ++count;
    const std::string_view found = rest_.substr(0, count);
    rest_.remove_prefix(found.size());
    return found;
  }

  int exponent() {
    if (!skip('e') && !skip('E')) return 0;
    const bool negative = negative_sign();
    const std::string_view text = digits();
    if (text.empty()) fail_form();
    int value = 0;
    if (std::from_chars(text.begin(), text.end(), value).ec != std::errc() ||
        value > kLargestExponent) {
      fail(fmt::format("has an exponent beyond the limit of {}", kLargestExponent));
    }
    return negative ? -value : value;
  }

  Number signed_decimal() {
    const bool negative = negative_sign();
    const std::string_view before_point = digits();
    const std::string_view after_point = skip('.') ? digits() : std::string_view();
    if (before_point.empty() && after_point.empty()) fail_form();
    const int places = static_cast<int>(after_point.size()) - exponent();
    if (before_point.size() + after_point.size() <= detail::kMostDecimalDigits && places >= 0 &&
        places <= detail::kMostDecimalDigits) {
      return short_decimal(negative, before_point, after_point, places);
    }
    const Number value = from_mpq(mpz_class(std::string(before_point).append(after_point), 10)) *
                         pow(Number(10), -places);
    return negative ? -value : value;
  }

  static Number short_decimal(bool negative, std::string_view head, std::string_view tail,
                              int places) {
    // Zeros that only pad it would cost room.
    for (; places > 0 && tail.ends_with('0'); --places) tail.remove_suffix(1);
    const detail::Wide size = head.size() + tail.size() <= std::numeric_limits<long>::digits10
                                  ? joined<long>(head, tail)
                                  : joined<detail::Wide>(head, tail);
    return detail::wide_decimal_number(negative ? -size : size, places);
  }

  template <class Integer>
  static Integer joined(std::string_view head, std::string_view tail) {
    Integer value = 0;
    for (const char c : head) value = value * 10 + (c - '0');
    for (const char c : tail) value = value * 10 + (c - '0');
    return value;
  }

  std::string_view whole_;
  std::string_view rest_;
};

std::string with_point(std::string digits, std::size_t whole_digits) {
  digits.insert(whole_digits, ".");
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.back() == '.') digits.pop_back();
  return digits;
}

}  // namespace

Number Number::parse(std::string_view text) { return Reader(text).number(); }

std::string Number::str() const {
  if (core_.terms == nullptr && core_.denominator() == 1) return std::to_string(core_.index);
  return to_mpq(*this).get_str();
}

std::string decimal(const Number& x, int digits) {
  if (x == 0) return "0";
  const std::string sign = x < 0 ? "-" : "";
  const Number size = max(x, -x);
  const std::int64_t exponent = floor_log10(size);
  const bool scientific = exponent < -7 || exponent > 20;
  const std::int64_t kept = std::max<std::int64_t>(digits, scientific ? 1 : exponent + 1);
  const std::string text = floor(size * pow(Number(10), kept - 1 - exponent)).str();
  if (scientific) return fmt::format("{}{}e{}", sign, with_point(text, 1), exponent);
  if (exponent >= 0) return sign + with_point(text, static_cast<std::size_t>(exponent) + 1);
  return sign + with_point(std::string(static_cast<std::size_t>(-exponent), '0') + text, 1);
}

bool detail::is_for_people(const std::ostream& out) {
  return &out == &std::cout || &out == &std::cerr || &out == &std::clog;
}

std::ostream& operator<<(std::ostream& out, const Number& x) {
  const bool is_unknown = detail::is_symbol(detail::NumberAccess::core(x).scale);
  return out << (is_unknown && detail::is_for_people(out) ? "<any>" : x.str());
}

Number read_number(std::string_view text, std::string_view what) {
  try {
    return Number::parse(trim(text));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", what, error.what()));
  }
}

}  // namespace gauntlet
