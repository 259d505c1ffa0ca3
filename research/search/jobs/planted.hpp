// Random instances that are built round a schedule, so that the optimum has nearly all their
// jobs. Most have feathers, jobs of next to no weight: an idle player is seldom at its worst.
#pragma once

#include <gauntlet/math/dice.hpp>
#include <gauntlet/research/search/jobs/factors.hpp>
#include <gauntlet/research/search/space.hpp>

namespace gauntlet::searching {

using Planting = Instance (*)(const Space&, const Factors&, Dice&);

Instance planted_instance(const Space& space, const Factors& factors, Dice& dice);
// Woeginger's chain, with factors and slack that repeat every one or two rounds.
Instance planted_chain(const Space& space, const Factors& factors, Dice& dice);

}  // namespace gauntlet::searching
