// Slow and plainly right, for comparison.
#pragma once

#include <gauntlet/engine/offer.hpp>

namespace gauntlet::test {

// Tries every feasible sequence of intervals or jobs.
Number brute_force_optimum(const Instance& instance);

// The weight of a schedule, or nothing if it is infeasible.
std::optional<Number> schedule_weight(const Instance& instance, const std::vector<Start>& schedule);

}  // namespace gauntlet::test
