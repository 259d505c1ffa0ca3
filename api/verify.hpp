#pragma once

#include <filesystem>

#include <gauntlet/api/listener.hpp>
#include <gauntlet/checker/checker.hpp>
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
  // Set when the file is a valid strategy, not a saved game.
  std::optional<checker::StrategyFacts> strategy;
  // Of a valid game against an adversary. A true certificate may record a missed target.
  std::optional<Number> target{};
  bool reached = false;
};

// Checks a saved game or a strategy with the independent checker. With a player, also replays it on
// a game's instance and compares every answer. Throws InputError if the file is neither.
Verification verify(const std::filesystem::path& file,
                    const std::optional<PlayerRecipe>& player = std::nullopt,
                    const Listener& listener = {});

void save_game(const Game& game, const std::filesystem::path& file);

// A file that the checker has accepted.
struct Certificate {
  std::string text;
  bool is_strategy = false;
};

// Throws InputError unless the checker accepts the file. The message calls it by `wanted`.
Certificate load_certificate(const std::filesystem::path& file, std::string_view wanted);

// Throws InputError unless the file is a saved game that the checker accepts.
Game load_game(const std::filesystem::path& file);

}  // namespace gauntlet
