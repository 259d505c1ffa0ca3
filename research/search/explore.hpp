// Looks for high ratios, in generations of small tasks.
//
// A task depends only on its seed, its allowance, and what earlier generations found, and results
// are merged in the order of the tasks. So threads change how soon a result comes, not the result.
#pragma once

#include <gauntlet/research/search/crew.hpp>
#include <gauntlet/research/search/judge.hpp>

namespace gauntlet::searching {

struct Expedition {
  std::vector<Space> spaces;
  std::vector<Opener> openers;
  std::uint64_t seed = 0;
  // Plain random mutation and nothing else.
  bool blind = false;
  // Counted as the court counts them.
  std::uint64_t evaluations = kUnlimited;
  Clock::time_point deadline = Clock::time_point::max();
};

// Adds to a front that is not empty, until the budget is used up or a ratio is infinite. When this
// throws Interrupted, the front holds all that was found.
void explore(const Expedition& expedition, Court& court, Crew& crew, Front& front);

}  // namespace gauntlet::searching
