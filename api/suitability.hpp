#pragma once

#include <gauntlet/api/listener.hpp>
#include <gauntlet/engine/classes.hpp>
#include <gauntlet/players/recipe.hpp>

namespace gauntlet {

// Warns about a built-in player whose guarantee is for another class, and throws InputError for
// one that cannot play such an instance at all.
void check_suitability(const PlayerRecipe& recipe, const std::vector<InstanceClass>& classes,
                       const Listener& listener);

}  // namespace gauntlet
