// What a proof remembers of some levels (docs/random-shifts.md). Private to the checker.
#pragma once

#include <set>

#include "ladder.hpp"

namespace gauntlet::checker {

using Pattern = std::vector<Level>;

class PatternRules {
 public:
  // Reads "reach" and "modulus".
  explicit PatternRules(const Field& part);
  bool operator==(const PatternRules&) const = default;

  [[nodiscard]] std::int64_t reach() const { return reach_; }
  [[nodiscard]] std::int64_t modulus() const { return modulus_; }
  // Throws a Fault unless it is a pattern.
  [[nodiscard]] Pattern read(const Field& field, std::size_t size) const;
  [[nodiscard]] Pattern pattern_of(const Pattern& levels) const;
  // The patterns of all that this one stands for, with one more level at the end.
  [[nodiscard]] std::set<Pattern> extensions(const Pattern& pattern) const;
  // The highest level of each cluster, from the top.
  [[nodiscard]] std::vector<std::int64_t> heads(const Pattern& levels) const;

 private:
  std::int64_t reach_;
  std::int64_t modulus_;
};

std::int64_t residue_of(std::int64_t level, std::int64_t modulus);

// The weights of a pattern are sums of multiples of its rays. On the ray of a cluster, all that is
// in the clusters below it weighs 0.
struct Ray {
  std::int64_t top = 0;
  Level next_head;

  // Counted from the top.
  [[nodiscard]] Level operator()(Level level) const {
    return level > next_head ? Level(*level - top) : std::nullopt;
  }
};
std::vector<Ray> rays_of(const std::vector<std::int64_t>& heads);

}  // namespace gauntlet::checker
