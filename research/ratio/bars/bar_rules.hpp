// What the moves of a machine do to the weights that reach a bar.
#pragma once

#include <gauntlet/research/ratio/arena.hpp>

namespace gauntlet::bounding {

// Heavy jobs. The player's are weighted by its probabilities, times their common denominator.
struct Tally {
  std::int64_t optimum = 0;
  std::int64_t player = 0;

  Tally operator+(const Tally& b) const { return {optimum + b.optimum, player + b.player}; }
  Tally operator-(const Tally& b) const { return {optimum - b.optimum, player - b.player}; }
  // By how much these gains exceed this tally's ratio, times `player`.
  [[nodiscard]] std::int64_t lead_of(const Tally& gains) const {
    return gains.optimum * player - optimum * gains.player;
  }
};

struct BarCase {
  // Bit i says that weight i of the place is heavy.
  std::uint32_t before = 0;
  std::uint32_t after = 0;
  Tally gains;
  bool is_offer_heavy = false;
};

class BarRules {
 public:
  // Whether its weights are few and are only ever copied, and its probabilities are short.
  static bool fit(const Machine& machine);

  // The machine must fit, and outlive it.
  explicit BarRules(const Machine& machine);

  // Of a place's weights.
  [[nodiscard]] std::size_t sets_at(std::size_t place) const {
    return std::size_t{1} << machine_.places[place].weights;
  }
  // Those that no comparison on the way rules out.
  const std::vector<BarCase>& cases_of(std::size_t place, const Move& move);

  // One heavy job, which every branch completes.
  [[nodiscard]] Tally even() const { return {1, denominator_}; }
  [[nodiscard]] Number ratio_of(const Tally& tally) const {
    return Number(tally.optimum, tally.player) * denominator_;
  }

 private:
  const Machine& machine_;
  std::int64_t denominator_;
  // By the place, the leaf if the player is asked, and whether the schedule gains.
  std::map<std::tuple<std::size_t, std::optional<std::size_t>, bool>, std::vector<BarCase>> cases_;
};

}  // namespace gauntlet::bounding
