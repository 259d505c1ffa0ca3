// What a shifted strategy knows of a weight (docs/write-a-strategy.md).
#pragma once

#include <gauntlet/engine/number.hpp>

namespace gauntlet {

// Copy u of `shifts` puts a weight at the level floor((floor(log weight / log base) + u) / shifts).
struct Shift {
  Number base;
  int shifts = 1;

  // What one level is worth.
  [[nodiscard]] Number step() const { return pow(base, shifts); }
};

// A whole number, or while `ratio` traces the strategy an unknown one.
class Level {
 public:
  // The level of weight 0. It is far below all others, and a multiple of each number up to 40.
  static constexpr std::int64_t kOfZero = -5'342'931'457'063'200;

  Level() = default;
  template <std::integral Integer>
  // NOLINTNEXTLINE(google-explicit-constructor): level > 3 should read naturally
  Level(Integer value) : value_(static_cast<std::int64_t>(value)) {}

  friend bool operator<(Level a, Level b) {
    return a.is_unknown_ || b.is_unknown_ ? is_less(a, b) : a.value_ < b.value_;
  }
  friend bool operator>(Level a, Level b) { return b < a; }
  friend bool operator<=(Level a, Level b) { return !(b < a); }
  friend bool operator>=(Level a, Level b) { return !(a < b); }
  friend bool operator==(Level a, Level b) { return !(a < b) && !(b < a); }

  friend Level operator+(Level a, Level b) {
    return a.is_unknown_ || b.is_unknown_ ? sum(a, b, 1) : Level(a.value_ + b.value_);
  }
  friend Level operator-(Level a, Level b) {
    return a.is_unknown_ || b.is_unknown_ ? sum(a, b, -1) : Level(a.value_ - b.value_);
  }
  Level& operator+=(Level other) { return *this = *this + other; }
  Level& operator-=(Level other) { return *this = *this - other; }
  friend Level operator*(Level, Level) = delete;  // levels are compared, moved, and taken / or %

  // These round down, also below 0. They throw std::domain_error unless the divisor is positive.
  template <std::integral Integer>
  Level operator/(Integer divisor) const {
    const auto width = static_cast<std::int64_t>(divisor);
    if (is_unknown_ || width <= 0) return quotient(width);
    return value_ / width - (value_ % width < 0 ? 1 : 0);
  }
  template <std::integral Integer>
  Integer operator%(Integer divisor) const {
    const auto width = static_cast<std::int64_t>(divisor);
    if (is_unknown_ || width <= 0) return static_cast<Integer>(remainder(width));
    const std::int64_t rest = value_ % width;
    return static_cast<Integer>(rest < 0 ? rest + width : rest);
  }

  [[nodiscard]] Number to_number() const;
  // For a whole number that fits.
  static Level from_number(const Number& whole);

  friend std::ostream& operator<<(std::ostream& out, Level level) {
    return out << level.to_number();
  }

 private:
  static bool is_less(Level a, Level b);
  static Level sum(Level a, Level b, int sign_of_b);
  [[nodiscard]] Level quotient(std::int64_t divisor) const;
  [[nodiscard]] std::int64_t remainder(std::int64_t divisor) const;

  std::int64_t value_ = kOfZero;  // or the label of its symbol
  bool is_unknown_ = false;
};

}  // namespace gauntlet
