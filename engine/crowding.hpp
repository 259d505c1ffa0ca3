// How crowded an instance of jobs is, by the two measures that `ratio` and `search` can limit.
// The jobs are in order of arrival.
#pragma once

#include <gauntlet/engine/offer.hpp>

namespace gauntlet {

// The most jobs with slack whose windows [release, deadline) share an instant.
std::size_t most_flexible_at_once(const Instance& jobs);

// The most jobs without slack that are released at one instant.
std::size_t most_tight_at_once(const Instance& jobs);

}  // namespace gauntlet
