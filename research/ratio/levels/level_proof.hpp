// Upper bounds for a player with shifted parts, from one game on whole levels for each part
// (docs/random-shifts.md).
#pragma once

#include <gauntlet/research/ratio/certificate.hpp>
#include <gauntlet/research/ratio/statistics.hpp>
#include <gauntlet/research/ratio/trace/parts.hpp>

namespace gauntlet::bounding {

struct LevelProof {
  Evidence evidence;     // without a ratio if none was found. The checker has yet to see it
  std::string obstacle;  // why there is none, or what it leaves out
};

// The best that it finds by the deadline. Unless the parts `may_share_slots`, each is bounded
// alone.
LevelProof prove_on_levels(std::span<const TracedPart> parts, bool may_share_slots,
                           Clock::time_point deadline, Statistics& statistics);

}  // namespace gauntlet::bounding
