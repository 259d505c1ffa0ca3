// Upper bounds for a player with shifted parts, from one game on whole levels for each part
// (docs/random-shifts.md).
#pragma once

#include <gauntlet/research/ratio/findings.hpp>
#include <gauntlet/research/ratio/statistics.hpp>
#include <gauntlet/research/ratio/trace/parts.hpp>

namespace gauntlet::bounding {

// Puts the best bounds that it finds by the deadline into `findings`, if the checker accepts them.
// Returns why there are none, or what they leave out; otherwise nothing.
std::string prove_on_levels(std::span<const TracedPart> parts, Clock::time_point deadline,
                            Findings& findings, Statistics& statistics);

}  // namespace gauntlet::bounding
