#pragma once

#include <filesystem>

#include <gauntlet/api/listener.hpp>
#include <gauntlet/engine/game.hpp>
#include <gauntlet/players/recipe.hpp>

namespace gauntlet {

struct Verification {
  bool valid = false;
  std::string fault;  // why not
  std::string ratio;  // exact, when valid
  // The offline schedule was shown to be the best, not merely feasible.
  bool optimal = false;
  // The player that gave the same answers again, if one was tried.
  std::optional<std::string> replayed;
};

// Checks a saved game with the independent checker. With a player, also replays it on the instance
// and compares every answer. Throws InputError if the file is not a saved game at all.
Verification verify(const std::filesystem::path& file,
                    const std::optional<PlayerRecipe>& player = std::nullopt,
                    const Listener& listener = {});

void save_game(const Game& game, const std::filesystem::path& file);

// Throws InputError unless the checker accepts the file.
Game load_game(const std::filesystem::path& file);

}  // namespace gauntlet
