// Every small instance of jobs on a coarse grid: the first job arrives at 1/2 or 1, each other 0,
// 1/2 or 1 after the one before, and at most one has slack. `flexible` is the number of that one.
#pragma once

#include <gauntlet/research/search/jobs/balance.hpp>

namespace gauntlet::searching {

// Finds every quotient of the weights of two jobs at which the starts change.
void try_pairs_of_jobs(const Space& space, std::size_t flexible, Factors& factors,
                       Evaluator& evaluator);

// Gives three jobs nearly equal weights in every order, and balances each new way to play them.
void try_triples_of_jobs(const Space& space, std::size_t flexible, Factors& factors,
                         Evaluator& evaluator);

}  // namespace gauntlet::searching
