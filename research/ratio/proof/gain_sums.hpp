// A table for every convex function at once, whose bounds are sums of values of that function.
#pragma once

#include <gauntlet/research/ratio/game_graph.hpp>
#include <gauntlet/research/ratio/proof/table.hpp>

namespace gauntlet::bounding::written {

// The lengths in them are those of LengthGame::bends_at. Empty if no such sums prove the ratio.
std::optional<Table> table_of_gain_sums(OpenGame& game, const GameGraph& graph,
                                        const Number& ratio);

}  // namespace gauntlet::bounding::written
