// Times for a family of benevolent intervals that goes round a cycle.
//
// Lengths may have to change in each round, or rounds to fit into one long interval. So a time has
// a main part, which meets as many demands as it can with room to spare, and a part in ε for the
// rest.
#pragma once

#include <gauntlet/research/ratio/game_graph.hpp>
#include <gauntlet/research/ratio/witness/family.hpp>

namespace gauntlet::bounding {

// `path` has the opening and kRoundsUnrolled rounds. The family has all but its times.
std::optional<Family> with_drifting_times(const GameGraph& graph,
                                          const std::vector<std::size_t>& path, Family family);

}  // namespace gauntlet::bounding
