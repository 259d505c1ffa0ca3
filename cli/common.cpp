#include "common.hpp"

#include <gauntlet/formats/files.hpp>

namespace gauntlet::cli {

Option player_option(Option::Use use) {
  return {"player", "SPEC", "a player, as 'gauntlet list' describes them", use};
}

Option timeout_option() {
  return {"timeout", "SECONDS",
          "the longest wait for one answer of an outside player (default 10)"};
}

Option delta_option(Option::Use use) {
  return {"delta", "D", "how far the target lies below the bound (default 1/100)", use};
}

Option spacing_option() {
  return {"spacing", "scaled|paper", "the gaps between weights in fpz's sets (default scaled)"};
}

std::chrono::duration<double> read_timeout(const Arguments& arguments) {
  constexpr int kAsGoodAsNever = 1'000'000'000;
  const std::optional<Number> seconds = arguments.positive("timeout");
  if (!seconds) return kDefaultTimeout;
  return std::chrono::duration<double>(min(*seconds, kAsGoodAsNever).to_double());
}

std::vector<PlayerRecipe> read_players(const Arguments& arguments) {
  const auto timeout = read_timeout(arguments);
  std::vector<PlayerRecipe> players;
  for (const std::string& spec : arguments.all("player")) {
    players.push_back(parse_player(spec, timeout));
  }
  return players;
}

AdversaryOptions read_adversary(const Arguments& arguments) {
  AdversaryOptions options;
  options.name = arguments.text("adversary").value_or("");
  options.delta = arguments.number("delta").value_or(options.delta);
  if (const auto spacing = arguments.text("spacing")) options.spacing = parse_spacing(*spacing);
  return options;
}

std::optional<std::string> read_output_path(const Arguments& arguments, const std::string& name) {
  std::optional<std::string> path = arguments.text(name);
  if (path) check_writable(*path);
  return path;
}

}  // namespace gauntlet::cli
