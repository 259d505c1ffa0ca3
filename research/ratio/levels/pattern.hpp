// The levels of a few weights, as far as a machine can tell them apart (docs/random-shifts.md).
//
// A pattern keeps the highest level modulo `modulus`, and each gap between neighbouring levels. A
// gap of `reach` or more is wide, and stands for all wider ones with its remainder. So the rounded
// weights of a pattern lie in a cone, with one ray for each cluster between wide gaps.
#pragma once

#include <cstddef>
#include <limits>
#include <vector>

namespace gauntlet::bounding {

// One for each weight.
using Levels = std::vector<int>;
inline constexpr int kLevelOfZero = std::numeric_limits<int>::min();

struct Patterns {
  int reach = 1;
  int modulus = 1;

  [[nodiscard]] int residue(int level) const { return (level % modulus + modulus) % modulus; }
  // The pattern that stands for these levels.
  [[nodiscard]] Levels of(Levels levels) const;
  // Every pattern that has one more positive weight, at the end.
  [[nodiscard]] std::vector<Levels> with_one_more(const Levels& pattern) const;

  // For each cluster from the top, its first weight of the highest level.
  [[nodiscard]] std::vector<std::size_t> leaders(const Levels& levels) const;
  // For each cluster, the point at which those below it weigh 0.
  [[nodiscard]] std::vector<Levels> rays(const Levels& pattern) const;
};

// Entry i is that of `levels` at indexes[i].
Levels picked(const Levels& levels, const std::vector<std::size_t>& indexes);

}  // namespace gauntlet::bounding
