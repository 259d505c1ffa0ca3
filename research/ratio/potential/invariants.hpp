// Bounds on the quotients of two weights that hold in every game.
#pragma once

#include <gauntlet/research/ratio/potential/partition.hpp>

namespace gauntlet::bounding {

// Cuts from each cell what these bounds rule out. No game gets there, so those parts are dropped:
// the linear program gets no new variable, and loses flows that would each have cost a round.
void trim_to_invariants(Partition& partition);

}  // namespace gauntlet::bounding
