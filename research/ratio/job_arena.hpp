// Jobs have so many clocks that tracing only finds their machine. Their arena is built when it is
// needed, and forgets each clock that the machine will not read again.
#pragma once

#include <gauntlet/research/ratio/arena.hpp>

namespace gauntlet::bounding {

// Calls `grow` for each node that a game reaches in which windows close early. The other arguments
// are those of `explore`.
void grow_for_jobs(const Machine& machine, int horizon, const Grow& grow,
                   const std::function<void(std::size_t)>& before_position);

// An arena has too many positions, or its coarser zones lead to a case that was not traced.
struct OutOfReach {};

// For a machine that has been grown. Expanding a position may throw OutOfReach.
Explorer job_explorer(const Machine& machine, int horizon, bool windows_close_early);

// Empty if it is out of reach.
std::optional<Arena> job_arena(const Machine& machine, int horizon, bool windows_close_early,
                               std::size_t most_positions);

}  // namespace gauntlet::bounding
