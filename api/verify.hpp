#pragma once

#include <filesystem>

#include <gauntlet/checker/checker.hpp>
#include <gauntlet/engine/game.hpp>
#include <gauntlet/engine/listener.hpp>
#include <gauntlet/players/recipe.hpp>

namespace gauntlet {

struct VerifyOptions {
  // Is replayed on a game's instance, and each of its answers compared. For a ratio certificate it
  // is also traced again, and played beside the machine.
  std::optional<PlayerRecipe> player{};
  bool allow_huge = false;  // replay even a game that would take hours
};

struct Verification {
  bool valid = false;
  std::string fault;           // why not
  std::optional<Ratio> ratio;  // when valid
  // The offline schedule was shown to be the best, not merely feasible.
  bool optimal = false;
  // The player that gave the same answers again, if one was tried.
  std::optional<std::string> replayed;
  // Set when the file is a valid strategy, not a saved game.
  std::optional<checker::StrategyFacts> strategy;
  // Of a valid game against an adversary. A true certificate may record a missed target.
  std::optional<Number> target{};
  bool reached = false;
  // Set when the file is a valid ratio certificate. `ratio` is then its lower bound.
  std::optional<checker::BoundFacts> bounds{};
  // Of a valid game on a board with a clock: the class that its instance is in, or "any".
  std::optional<std::string> instance_class{};
  // For people: the instances that an upper bound is about, with every condition.
  std::string holds_for{};
  std::string scope{};  // likewise of its class alone, even if it has no bound
};

// Checks a saved game, a strategy or a ratio certificate with the independent checker. Throws
// InputError if the file is none of those.
Verification verify(const std::filesystem::path& file, const VerifyOptions& options = {},
                    const Listener& listener = {});

// Warns if the file is past a limit of the checker, and writes it all the same.
void save_game(const Game& game, const std::filesystem::path& file, const Listener& listener = {});

// Throws InputError unless the file is a saved game that the checker accepts.
Game load_game(const std::filesystem::path& file);

}  // namespace gauntlet
