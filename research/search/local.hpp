// Local search, for what chains miss. Both functions go on until the judge throws Spent.
#pragma once

#include <gauntlet/research/search/judge.hpp>
#include <gauntlet/research/search/mutation.hpp>

namespace gauntlet::searching {

// Annealing: keeps a mutation that is no worse, and now and then one that is.
[[noreturn]] void wander(Found current, Mutation mutate, Judge& judge, Dice& dice);

// Moves one weight or time after another by bisection to where the player's answers change, and
// settles on the better side of that edge.
[[noreturn]] void push_to_edges(Found current, Judge& judge, Dice& dice);

}  // namespace gauntlet::searching
