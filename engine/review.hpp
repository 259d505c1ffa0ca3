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

struct JobStart {
  Offer job;
  Number time;
  std::optional<Offer> dropped;  // what the branch was still running
};

// What a round has besides on a board with a clock, where it may hold anything in any order.
struct ClockReview {
  Number lightest;
  Number heaviest;
  Number shortest;
  Number longest;
  // In a game with slack: what each branch started, and when, until the next round began.
  std::vector<std::vector<JobStart>> starts{};
  // The weights that each branch completed since the round before. `completed` is the last.
  std::vector<std::vector<Number>> completions{};
  // Whether the round's gain counts jobs that a branch could still start, and may not.
  bool gain_is_a_bound = false;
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
  // With a clock there are no cuts, and before the last round the gain is that of the stop test.
  std::optional<ClockReview> clock{};

  [[nodiscard]] std::uint64_t intervals() const { return last.id - first.id + 1; }
};

std::vector<RoundReview> review(const Game& game);

}  // namespace gauntlet
