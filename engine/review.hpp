// An adversary's game round by round, worked out from its record.
#pragma once

#include <gauntlet/engine/game.hpp>

namespace gauntlet {

struct BranchReview {
  std::optional<Offer> completed;  // during the cut that opens the round
  std::optional<Offer> lost;       // dropped for an interval of this round
  std::optional<Offer> running;    // at the end of the round
  bool took = false;
};

struct RoundReview {
  Rule rule;
  // Whether any interval ended since the last round; then `spared` is the next to end, if any.
  bool cut = false;
  std::optional<Offer> spared;
  Offer first;
  Offer last;
  std::vector<BranchReview> branches;
  // Were the game to stop here.
  Number optimum;
  Number expected_gain;

  [[nodiscard]] std::uint64_t intervals() const { return last.id - first.id + 1; }
};

std::vector<RoundReview> review(const Game& game);

}  // namespace gauntlet
