#pragma once

#include <filesystem>

#include <gauntlet/players/recipe.hpp>

namespace gauntlet {

// For a .so, or for C++ source. Nothing is compiled or loaded until the first player is made, so
// that all of it can happen in a worker process.
decltype(PlayerRecipe::make) plugin_maker(const std::filesystem::path& file, bool is_source);

}  // namespace gauntlet
