// Local search, for what chains miss. What does not return ends when the budget is spent.
#pragma once

#include <gauntlet/research/search/evaluator.hpp>
#include <gauntlet/research/search/mutation.hpp>

namespace gauntlet::searching {

// Annealing: keeps a mutation that is no worse, and now and then one that is.
[[noreturn]] void wander(TrialPtr current, Mutation mutate, Evaluator& evaluator, Dice& dice);

// Moves one weight or time after another by bisection to where the player's answers change, and
// settles on the better side of that edge.
[[noreturn]] void push_to_edges(TrialPtr current, Evaluator& evaluator, Dice& dice);

}  // namespace gauntlet::searching
