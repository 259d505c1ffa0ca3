// A run under mpirun or srun. Rank 0 coordinates, and hands games to the others as they come free.
#pragma once

#include <gauntlet/api/tournament.hpp>

namespace gauntlet::cli {

// Whether a launcher started this process as one of several.
bool is_in_cluster();

// On rank 0, runs `coordinate`. On the others, plays tasks until that is over, and returns 0.
int run_in_cluster(const std::function<int(const detail::Dispatcher&)>& coordinate);

}  // namespace gauntlet::cli
