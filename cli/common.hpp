// Options that mean the same in several commands.
#pragma once

#include <gauntlet/api/adversaries.hpp>
#include <gauntlet/engine/game.hpp>
#include <gauntlet/players/recipe.hpp>
#include <gauntlet/research/ratio/bounds.hpp>

#include "command.hpp"

namespace gauntlet::cli {

Option player_option(Option::Use use);
Option timeout_option();
Option delta_option(Option::Use use = Option::kOptional);
Option spacing_option();
Option weight_function_option();
Option flexible_option();
Option simultaneous_option();
Option threads_option();
Option allow_huge_option();
Option assume_deterministic_option();
Option save_option();
Option instance_option();
Option show_option();

Seconds read_seconds(const Arguments& arguments, const std::string& name, Seconds otherwise);
// 0, for one a core, unless --threads is given.
std::size_t read_threads(const Arguments& arguments);
// One for each --player.
std::vector<PlayerRecipe> read_players(const Arguments& arguments);
// From --adversary, --delta and --spacing.
AdversaryOptions read_adversary(const Arguments& arguments);
// The path of an option such as --save, checked now so that no run is wasted.
std::optional<std::string> read_output_path(const Arguments& arguments, const std::string& name);

// The files that --save, --instance and --show ask for.
class GameOutputs {
 public:
  explicit GameOutputs(const Arguments& arguments);
  [[nodiscard]] bool wanted() const { return save_ || instance_ || picture_; }
  void write(const Game& game) const;
  // --save gets the certificate in place of the game, and the picture states the bounds.
  void write(const RatioBounds& bounds) const;

 private:
  std::optional<std::string> save_;
  std::optional<std::string> instance_;
  std::optional<std::string> picture_;
};

}  // namespace gauntlet::cli
