// Random instances that are built round a schedule, so that the optimum has nearly all their
// jobs. Most have feathers, jobs of next to no weight: an idle player is seldom at its worst.
#pragma once

#include <gauntlet/math/dice.hpp>
#include <gauntlet/research/search/jobs/balance.hpp>

namespace gauntlet::searching {

// Balances the worst of a few small ones, again and again until the budget is spent.
[[noreturn]] void try_planted_jobs(const Space& space, Factors& factors, Evaluator& evaluator,
                                   Dice& dice);
// Likewise for short chains, of which the worst is also played with many rounds.
[[noreturn]] void try_planted_chains(const Space& space, Factors& factors, Evaluator& evaluator,
                                     Dice& dice);

}  // namespace gauntlet::searching
