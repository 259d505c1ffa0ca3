// Chooses where to cut cells next.
#pragma once

#include <gauntlet/research/ratio/potential/potential.hpp>

namespace gauntlet::bounding {

// A flow may enter a cell with weights (2, 2) and leave it with (2, 0) and (0, 2), which no game
// can do. These cuts part such streams. There are none once the flow is a mixture of true games.
Cuts cuts_against_mixing(const Partition& partition, const Flow& flow);
// For an estimated flow, whose noise mixes a little everywhere: only where much is mixed.
Cuts cuts_against_most_mixing(const Partition& partition, const Flow& flow);

// For a flow that mixes nothing, and yet is met by no instance: perhaps no game gets there, or it
// runs along an open wall. These cut its cells along the edges of all that enters and leaves them.
Cuts cuts_along_walls(const Partition& partition, const Flow& flow);

// One for each cell in which the player's answer to a wake-up is still open. Before it, a potential
// must tell the answers apart, and among jobs such cells are too many to find one by one.
Cuts cuts_by_pending_answers(const Partition& partition);

// For a game with hinges, before any flow is known.
void cut_at_bends(Partition& partition);

}  // namespace gauntlet::bounding
