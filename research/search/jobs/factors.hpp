// The quotients of two weights at which a player has been seen to change its mind.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include <gauntlet/math/dice.hpp>
#include <gauntlet/research/search/tunables.hpp>

namespace gauntlet::searching {

class Factors {
 public:
  double at_random(Dice& dice) const { return all_[dice.below(all_.size())]; }

  void learn(double factor) {
    if (all_.size() >= kMostFactors || near(factor)) return;
    all_.insert(all_.end(), {factor, 1 / factor});
    std::ranges::sort(all_);
  }
  void learn(const Factors& others) {
    for (const double factor : others.all_) learn(factor);
  }

  // The least above `low` that is at most `high`.
  [[nodiscard]] std::optional<double> between(double low, double high) const {
    const auto found = std::ranges::upper_bound(all_, low * (1 - kBesideFactor / 2));
    if (found == all_.end() || *found > high * (1 + kBesideFactor / 2)) return std::nullopt;
    return *found;
  }
  // The middle one of those.
  [[nodiscard]] std::optional<double> amid(double low, double high) const {
    const auto first = std::ranges::upper_bound(all_, low * (1 - kBesideFactor / 2));
    const auto end = std::ranges::upper_bound(all_, high * (1 + kBesideFactor / 2));
    if (first >= end) return std::nullopt;
    return first[(end - first - 1) / 2];
  }
  [[nodiscard]] std::optional<double> near(double quotient) const {
    return between(quotient * (1 - 4 * kBesideFactor), quotient * (1 + 4 * kBesideFactor));
  }

 private:
  std::vector<double> all_{1};  // ascending, each with its reciprocal
};

}  // namespace gauntlet::searching
