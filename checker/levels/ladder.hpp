// How a part rounds weights, and what that costs (docs/random-shifts.md). Private to the checker.
#pragma once

#include <map>
#include <optional>

#include <gauntlet/checker/field.hpp>

namespace gauntlet::checker {

// Empty for a weight of 0, which is below every level.
using Level = std::optional<std::int64_t>;

class Ladder {
 public:
  // Reads "base" and "shifts".
  explicit Ladder(const Field& part);

  [[nodiscard]] const Fraction& base() const { return base_; }
  [[nodiscard]] std::size_t shifts() const { return shifts_; }
  // (base^shifts)^level
  const Fraction& weight_at(Level level);
  // The largest n with base^n ≤ weight.
  [[nodiscard]] Level notch_of(const Fraction& weight) const;

  // Averaged over the shifts, a rounded weight is at least this share of the real one,
  [[nodiscard]] Fraction least_share(bool with_all_shifts);
  // and this is at most the quotient of the least share and the largest.
  [[nodiscard]] Fraction evenness(bool with_all_shifts) const;

 private:
  Fraction base_;
  std::size_t shifts_;
  std::map<Level, Fraction> weights_;
};

}  // namespace gauntlet::checker
