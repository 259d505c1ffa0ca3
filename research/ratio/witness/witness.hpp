// From a walk along the flow to instances that a real player can be given.
#pragma once

#include <gauntlet/research/ratio/witness/family.hpp>
#include <gauntlet/research/ratio/witness/walk.hpp>

namespace gauntlet::bounding {

struct Witness {
  Instance instance;
  std::optional<Family> family;  // if the walk has no worst weights
};

// The worst weights for the walk, less at most the share `sliver` of their ratio, which buys room
// from ties and short decimals. Empty if no instance follows the walk.
std::optional<Witness> witness_of(const GameGraph& graph, const Walk& walk, const Number& sliver);
// Likewise for the steps of a whole game, where weights are not lengths.
std::optional<Witness> witness_of(const Machine& machine, const Arena& arena,
                                  const std::vector<Step>& steps, const Number& sliver);

// Some cycles can be gone round any number of times, but not at a steady pace. A variant may.
Lasso with_detour(const GameGraph& graph, Lasso lasso, Dice& dice);

// With a member for each offer, which only says whether the schedule takes it.
Family outline_of_family(const Terms& terms, const std::vector<Step>& steps);
std::vector<Family> families_of(const GameGraph& graph, const Lasso& lasso);

}  // namespace gauntlet::bounding
