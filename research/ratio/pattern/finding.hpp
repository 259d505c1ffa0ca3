#pragma once

#include <gauntlet/players/recipe.hpp>
#include <gauntlet/research/ratio/potential/partition.hpp>

namespace gauntlet::bounding::patterns {

// The shortest pattern that was found with a limit of at least `ratio`, in words. The player has
// played it as the words say. Empty if there is none.
std::string tell_worst_case(Partition partition, const Number& ratio, const PlayerRecipe& player);

}  // namespace gauntlet::bounding::patterns
