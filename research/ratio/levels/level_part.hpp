// One part of a player, as its game on levels sees it.
#pragma once

#include <gauntlet/research/ratio/levels/level_game.hpp>
#include <gauntlet/research/ratio/trace/parts.hpp>

namespace gauntlet::bounding {

class LevelPart {
 public:
  // Weights are rounded by `shift`, also if the part itself is plain. With a depth it gets a tick,
  // if it has none. Throws Untraceable.
  LevelPart(const TracedPart& part, Shift shift, int depth, bool positive_weights);

  // The coarsest that may do.
  [[nodiscard]] Patterns least_patterns() const;
  // Says whether they decide all its comparisons of levels. Throws Untraceable.
  bool play_on(const Patterns& patterns);

  // What a unit of rounded weight counts for, at least.
  [[nodiscard]] Number worth(bool with_all_shifts) const;

  const TracedPart& traced;
  Shift shift;
  Machine machine;
  Arena arena;
  Course course;
  LevelRules rules;
  std::optional<LevelGame> game;
};

}  // namespace gauntlet::bounding
