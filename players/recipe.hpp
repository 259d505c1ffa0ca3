#pragma once

#include <chrono>
#include <functional>
#include <memory>

#include <gauntlet/engine/player.hpp>

namespace gauntlet {

// Makes a new player for each game.
struct PlayerRecipe {
  std::string name;
  std::function<std::unique_ptr<Player>()> create;
  // Some of it runs in another process, so each offer is written out as text.
  bool speaks_protocol = false;
};

inline constexpr std::chrono::duration<double> kDefaultTimeout(10);

// Reads a SPEC such as `ran:p=1/3`, a mixture, or `exec:COMMAND` (docs/players.md). The timeout
// bounds each answer of an outside player. Throws InputError.
PlayerRecipe parse_player(std::string_view spec,
                          std::chrono::duration<double> timeout = kDefaultTimeout);

}  // namespace gauntlet
