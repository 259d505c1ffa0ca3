// Random instances that are built round a schedule, so that the optimum has nearly all their
// jobs. Most have feathers, jobs of next to no weight: an idle player is seldom at its worst.
#pragma once

#include <gauntlet/math/dice.hpp>
#include <gauntlet/research/search/jobs/factors.hpp>
#include <gauntlet/research/search/space.hpp>

namespace gauntlet::searching {

Instance planted_instance(const Space& space, const Factors& factors, Dice& dice);

// A round of Woeginger's chain. The factors are of the weight that the branch runs.
struct PlantedRound {
  double passed = 1;  // the schedule's job
  double decoy = 1;   // the job for which the branch switches
  bool has_slack = false;
};
// One or two rounds, of which the last has slack.
std::vector<PlantedRound> random_rounds(const Factors& factors, Dice& dice);
Instance planted_chain(const Space& space, const std::vector<PlantedRound>& pattern, int rounds);

}  // namespace gauntlet::searching
