// An exact rational number that seldom pays for being exact.
//
// A value is scale * term. The term is a machine integer, or entry `index` of a progression that
// many numbers share. Beside it rides a double that is within 2^-45 of the value, relatively, or
// NaN. A comparison that the doubles cannot settle is settled exactly, so rounding decides nothing.
// Copies, comparisons and products with a small positive fraction do not allocate.
#pragma once

#include <atomic>
#include <cmath>
#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#endif

#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "Gauntlet's numbers rely on NaN: compile without -ffast-math and -ffinite-math-only"
#endif

namespace gauntlet {
namespace detail {

// The reference count at the head of a shared progression (terms.hpp).
class Counted {
 public:
  void retain() noexcept { add(1); }
  void release() noexcept {
    if (add(-1) == 0) destroy();
  }

 private:
  // A locked instruction costs as much as a whole offer, so a lone thread does without.
  std::int64_t add(std::int64_t change) noexcept {
#if __has_include(<sys/single_threaded.h>)
    if (__libc_single_threaded != 0) {
      const std::int64_t count = count_.load(std::memory_order_relaxed) + change;
      count_.store(count, std::memory_order_relaxed);
      return count;
    }
#endif
    return count_.fetch_add(change, std::memory_order_acq_rel) + change;
  }
  void destroy() noexcept;

  std::atomic<std::int64_t> count_{1};
};

struct NumberParts;

}  // namespace detail

class Number {
 public:
  Number() noexcept = default;

  template <std::integral Integer>
  Number(Integer value)  // NOLINT(google-explicit-constructor): 2 * weight should read naturally
      : index_(static_cast<std::int64_t>(value)), estimate_(static_cast<double>(value)) {
    if constexpr (std::unsigned_integral<Integer> && sizeof(Integer) == sizeof(index_)) {
      if (index_ < 0) *this = parse(std::to_string(value));
    }
  }

  // 0.1 is not one tenth. Write Number(1, 10) or Number::parse("0.1").
  template <std::floating_point Inexact>
  Number(Inexact) = delete;

  Number(const Number& numerator, const Number& denominator) : Number(numerator / denominator) {}

  // Reads 3, -1/3, 0.25 or 1e-6 exactly. Throws InputError.
  static Number parse(std::string_view text);

  Number(const Number& other) noexcept : terms_(other.terms_) {
    copy_inline_parts(other);
    if (terms_ != nullptr) terms_->retain();
  }
  Number(Number&& other) noexcept : terms_(std::exchange(other.terms_, nullptr)) {
    copy_inline_parts(other);
  }
  Number& operator=(const Number& other) noexcept {  // NOLINT(bugprone-unhandled-self-assignment)
    if (terms_ != other.terms_) {
      if (other.terms_ != nullptr) other.terms_->retain();
      if (terms_ != nullptr) terms_->release();
      terms_ = other.terms_;
    }
    copy_inline_parts(other);
    return *this;
  }
  Number& operator=(Number&& other) noexcept {
    std::swap(terms_, other.terms_);
    copy_inline_parts(other);
    return *this;
  }
  ~Number() {
    if (terms_ != nullptr) terms_->release();
  }

  // In lowest terms: "7" or "7/4".
  [[nodiscard]] std::string str() const;
  // Nearly the value, for display and heuristics. Infinite or zero beyond a double's range.
  [[nodiscard]] double to_double() const;
  // The value, if it is a whole number that fits.
  [[nodiscard]] std::optional<std::int64_t> to_integer() const;

  friend std::strong_ordering operator<=>(const Number& a, const Number& b) {
    if (a.terms_ == b.terms_ && a.scale_ == b.scale_) return a.index_ <=> b.index_;
    const double gap = a.estimate_ - b.estimate_;
    const double doubt = kDoubt * (std::fabs(a.estimate_) + std::fabs(b.estimate_));
    if (gap > doubt) return std::strong_ordering::greater;
    if (gap < -doubt) return std::strong_ordering::less;
    return compare_exactly(a, b) <=> 0;
  }
  friend bool operator==(const Number& a, const Number& b) { return std::is_eq(a <=> b); }

  friend Number operator+(const Number& a, const Number& b) {
    std::int64_t sum = 0;
    if (!a.shares_denominator(b) || __builtin_add_overflow(a.index_, b.index_, &sum)) {
      return add_exactly(a, b, 1);
    }
    return fraction(sum, a.scale_.denominator);
  }
  friend Number operator-(const Number& a, const Number& b) {
    std::int64_t difference = 0;
    if (!a.shares_denominator(b) || __builtin_sub_overflow(a.index_, b.index_, &difference)) {
      return add_exactly(a, b, -1);
    }
    return fraction(difference, a.scale_.denominator);
  }
  friend Number operator*(const Number& a, const Number& b) {
    if (b.absorbs(a)) return b.scaled_by(a);
    if (a.absorbs(b)) return a.scaled_by(b);
    return multiply_exactly(a, b);
  }
  // Throws std::domain_error when b is zero.
  friend Number operator/(const Number& a, const Number& b) {
    if (!b.is_small_factor()) return divide_exactly(a, b);
    return a * fraction(b.scale_.denominator, static_cast<std::uint32_t>(b.index_));
  }
  friend Number operator-(const Number& a) { return Number() - a; }

  Number& operator+=(const Number& other) { return *this = *this + other; }
  Number& operator-=(const Number& other) { return *this = *this - other; }
  Number& operator*=(const Number& other) { return *this = *this * other; }
  Number& operator/=(const Number& other) { return *this = *this / other; }

 private:
  friend struct detail::NumberParts;
  friend class Progression;

  // Positive, and never reduced: each factor other than 1 at least doubles one of its parts, which
  // limits a number to 64 inline products and so bounds the error of its estimate.
  struct alignas(std::uint64_t) Scale {
    std::uint32_t numerator = 1;  // always 1 without `terms_`
    std::uint32_t denominator = 1;
    bool operator==(const Scale&) const = default;
  };
  static constexpr std::int64_t kLargestScale = std::numeric_limits<std::uint32_t>::max();
  static constexpr double kDoubt = 0x1p-44;

  static Number fraction(std::int64_t numerator, std::uint32_t denominator) noexcept {
    Number result(numerator);
    if (denominator != 1) {
      result.scale_.denominator = denominator;
      result.estimate_ /= denominator;
    }
    return result;
  }
  void copy_inline_parts(const Number& other) noexcept {
    index_ = other.index_;
    scale_ = other.scale_;
    estimate_ = other.estimate_;
  }
  [[nodiscard]] bool shares_denominator(const Number& other) const noexcept {
    return terms_ == nullptr && other.terms_ == nullptr && scale_ == other.scale_;
  }
  [[nodiscard]] bool is_small_factor() const noexcept {
    return terms_ == nullptr && index_ > 0 && index_ <= kLargestScale;
  }
  [[nodiscard]] bool absorbs(const Number& factor) const noexcept {
    return terms_ != nullptr && factor.is_small_factor() &&
           ((scale_.numerator * static_cast<std::uint64_t>(factor.index_)) |
            (std::uint64_t{scale_.denominator} * factor.scale_.denominator)) <= kLargestScale;
  }
  [[nodiscard]] Number scaled_by(const Number& factor) const noexcept {
    Number product(*this);
    product.scale_ = {scale_.numerator * static_cast<std::uint32_t>(factor.index_),
                      scale_.denominator * factor.scale_.denominator};
    product.estimate_ *= factor.estimate_;
    return product;
  }

  static int compare_exactly(const Number& a, const Number& b);
  static Number add_exactly(const Number& a, const Number& b, int sign_of_b);
  static Number multiply_exactly(const Number& a, const Number& b);
  static Number divide_exactly(const Number& a, const Number& b);

  detail::Counted* terms_ = nullptr;
  std::int64_t index_ = 0;
  Scale scale_;
  double estimate_ = 0;
};

// By value, unlike std::max, so that an adversary can make the same call on the prover's numbers.
inline Number max(const Number& a, const Number& b) { return a < b ? b : a; }
inline Number min(const Number& a, const Number& b) { return b < a ? b : a; }

Number floor(const Number& x);
Number ceil(const Number& x);
Number pow(const Number& base, std::int64_t exponent);
// The largest n with 2^n <= x, for a positive x.
std::int64_t floor_log2(const Number& x);
// Nearly the binary logarithm of a positive x, also beyond a double's range.
double estimate_log2(const Number& x);
// The length in bits of the numerator and the denominator together.
std::size_t bit_size(const Number& x);

// For people: at most `digits` significant digits, cut toward zero, so that a lower bound shown
// this way still holds. Whole digits are kept up to 10^21; beyond that an exponent is used.
std::string decimal(const Number& x, int digits = 7);

std::ostream& operator<<(std::ostream& out, const Number& x);

}  // namespace gauntlet
