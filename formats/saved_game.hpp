// Saved games, format version 1 (docs/saved-games.md).
#pragma once

#include <gauntlet/engine/game.hpp>

namespace gauntlet {

std::string write_game(const Game& game);

// Trusts the text: pass outside files through the checker first, as `load_game` does.
Game read_game(std::string_view text);

}  // namespace gauntlet
