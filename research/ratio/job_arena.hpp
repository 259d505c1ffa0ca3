// Jobs have so many clocks that their arena is built in two passes. The first only finds the
// machine, and the second forgets each clock that the machine will not read again.
#pragma once

#include <gauntlet/research/ratio/arena.hpp>

namespace gauntlet::bounding {

// Calls `grow` for each node that a game reaches in which windows close early. The other arguments
// are those of `explore`.
void grow_for_jobs(const Machine& machine, int horizon, const Grow& grow,
                   const std::function<void(std::size_t)>& before_position);

Explorer job_explorer(const Machine& machine, int horizon, bool windows_close_early, Grow grow);

// Coarser zones may lead to a case that was not traced, or be too many.
struct OutOfReach {};
// For a machine that is complete: throws OutOfReach.
[[noreturn]] void refuse_to_grow(std::size_t place, const Descent& descent, const Zone& zone);

}  // namespace gauntlet::bounding
