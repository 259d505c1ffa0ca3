// An exact rational number that seldom pays for being exact.
// Rounding decides nothing, yet copies, comparisons and products with a small positive fraction do
// not allocate. number_core.hpp says how.
#pragma once

#include <compare>
#include <concepts>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <gauntlet/engine/number_core.hpp>

namespace gauntlet {

class Number {
 public:
  Number() noexcept = default;

  template <std::integral Integer>
  // NOLINTNEXTLINE(google-explicit-constructor): 2 * weight should read naturally
  [[gnu::always_inline]] Number(Integer value) {
    static_assert(sizeof(Integer) <= sizeof(core_.index), "use Number::parse for wider integers");
    core_.assign(detail::fraction(static_cast<std::int64_t>(value), 1));
    if constexpr (std::unsigned_integral<Integer> && sizeof(Integer) == sizeof(core_.index)) {
      if (core_.index < 0) core_.assign(detail::large_unsigned(value));
    }
  }

  // 0.1 is not one tenth. Write Number(1, 10) or Number::parse("0.1").
  template <std::floating_point Inexact>
  Number(Inexact) = delete;

  Number(const Number& numerator, const Number& denominator) : Number(numerator / denominator) {}

  // Reads 3, -1/3, 0.25 or 1e-6 exactly. Throws InputError.
  static Number parse(std::string_view text);

  Number(const Number& other) noexcept {
    core_.assign(other.core_);
    detail::retain(core_.terms);
  }
  Number(Number&& other) noexcept {
    core_.assign(other.core_);
    other.core_.assign({});
  }
  Number& operator=(const Number& other) noexcept {  // NOLINT(bugprone-unhandled-self-assignment)
    if (core_.terms != other.core_.terms) {
      detail::retain(other.core_.terms);
      detail::release(core_.terms);
    }
    core_.assign(other.core_);
    return *this;
  }
  Number& operator=(Number&& other) noexcept {
    detail::Core former;
    former.assign(core_);
    core_.assign(other.core_);
    other.core_.assign(former);
    return *this;
  }
  [[gnu::always_inline]] ~Number() { detail::release(core_.terms); }

  // In lowest terms: "7" or "7/4".
  [[nodiscard]] std::string str() const;
  // Nearly the value, for display and heuristics. Infinite or zero beyond a double's range.
  [[nodiscard]] double to_double() const;
  // The value, if it is a whole number that fits.
  [[nodiscard]] std::optional<std::int64_t> to_integer() const;

  // Each is spelled out, since GCC makes slow code of those that it derives from <=>.
  [[gnu::always_inline]] friend bool operator<(const Number& a, const Number& b) {
    return detail::is_less(a.core_, b.core_);
  }
  [[gnu::always_inline]] friend bool operator>(const Number& a, const Number& b) { return b < a; }
  [[gnu::always_inline]] friend bool operator<=(const Number& a, const Number& b) {
    return !(b < a);
  }
  [[gnu::always_inline]] friend bool operator>=(const Number& a, const Number& b) {
    return !(a < b);
  }
  friend bool operator==(const Number& a, const Number& b) {
    return detail::is_equal(a.core_, b.core_);
  }
  friend std::strong_ordering operator<=>(const Number& a, const Number& b) {
    if (a < b) return std::strong_ordering::less;
    return a == b ? std::strong_ordering::equal : std::strong_ordering::greater;
  }

  friend Number operator+(const Number& a, const Number& b) {
    std::int64_t sum = 0;
    if (!detail::share_denominator(a.core_, b.core_) ||
        __builtin_add_overflow(a.core_.index, b.core_.index, &sum)) {
      return add_exactly(a, b, 1);
    }
    return Number(detail::fraction(sum, a.core_.denominator()));
  }
  friend Number operator-(const Number& a, const Number& b) {
    std::int64_t difference = 0;
    if (!detail::share_denominator(a.core_, b.core_) ||
        __builtin_sub_overflow(a.core_.index, b.core_.index, &difference)) {
      return add_exactly(a, b, -1);
    }
    return Number(detail::fraction(difference, a.core_.denominator()));
  }
  [[gnu::always_inline]] friend Number operator*(const Number& a, const Number& b) {
    return Number(a.core_.terms == nullptr ? detail::product(b.core_, a.core_)
                                           : detail::product(a.core_, b.core_));
  }
  // Throws std::domain_error when b is zero.
  friend Number operator/(const Number& a, const Number& b) {
    if (!detail::is_small_factor(b.core_)) return divide_exactly(a, b);
    return a * Number(detail::fraction(b.core_.denominator(),
                                       static_cast<std::uint32_t>(b.core_.index)));
  }
  friend Number operator-(const Number& a) { return Number() - a; }

  Number& operator+=(const Number& other) { return *this = *this + other; }
  Number& operator-=(const Number& other) { return *this = *this - other; }
  Number& operator*=(const Number& other) { return *this = *this * other; }
  Number& operator/=(const Number& other) { return *this = *this / other; }

 private:
  friend struct detail::NumberAccess;
  friend class Progression;

  // Takes over one reference to the terms.
  explicit Number(const detail::Core& core) noexcept { core_.assign(core); }

  static Number add_exactly(const Number& a, const Number& b, int sign_of_b);
  static Number divide_exactly(const Number& a, const Number& b);

  detail::Core core_;
};

// By value, unlike std::max, so that an adversary can make the same call on the prover's numbers.
inline Number max(const Number& a, const Number& b) { return a < b ? b : a; }
inline Number min(const Number& a, const Number& b) { return b < a ? b : a; }

Number floor(const Number& x);
Number ceil(const Number& x);
Number pow(const Number& base, std::int64_t exponent);
// The largest n with 2^n <= x, or with 10^n <= x, for a positive x.
std::int64_t floor_log2(const Number& x);
std::int64_t floor_log10(const Number& x);
// Nearly the binary logarithm of a positive x, also beyond a double's range.
double estimate_log2(const Number& x);
// The length in bits of the numerator and the denominator together.
std::size_t bit_size(const Number& x);

namespace detail {
// The memory that its digits take outside the Number itself.
std::size_t bytes_of_digits(const Number& x);
// Whether it is std::cout, std::cerr or std::clog, whose text no code reads back.
bool is_for_people(const std::ostream& out);
}  // namespace detail

// For people: at most `digits` significant digits, cut toward zero, so that a lower bound shown
// this way still holds. Whole digits are kept up to 10^21; beyond that an exponent is used.
std::string decimal(const Number& x, int digits = 7);

std::ostream& operator<<(std::ostream& out, const Number& x);

}  // namespace gauntlet
