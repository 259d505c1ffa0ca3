// Both bounds of a player of jobs, from the game at one bar. It needs no linear program, and is
// often exact for a player that only compares weights with each other.
#pragma once

#include <gauntlet/research/ratio/statistics.hpp>
#include <gauntlet/research/ratio/trace/tracer.hpp>
#include <gauntlet/research/ratio/trials.hpp>

namespace gauntlet::bounding {

// For a machine that fits BarRules.
Narrowed narrow_by_bars(const TracedPlayer& trace, const Aim& aim, Findings& findings,
                        Statistics& statistics, Trials& trials);

}  // namespace gauntlet::bounding
