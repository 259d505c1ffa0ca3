// Ways to improve an instance of jobs. What does not return ends when the budget is spent.
#pragma once

#include <gauntlet/math/dice.hpp>
#include <gauntlet/research/search/jobs/balance.hpp>

namespace gauntlet::searching {

// Annealing over times and deadlines, in which each new instance has its weights balanced.
[[noreturn]] void rearrange(TrialPtr current, Factors& factors, Evaluator& evaluator, Dice& dice);

// Balances the weights exactly, and tries each stretch near the beginning as the round of a chain.
void lengthen_chain(const TrialPtr& start, Factors& factors, Evaluator& evaluator);

// Gives slack to one of the last jobs after another, so that the optimum can have it too. Of an
// instance that is too long for slack, it takes the end.
void loosen_deadlines(const Trial& start, Factors& factors, Evaluator& evaluator);

}  // namespace gauntlet::searching
