#include "common.hpp"

#include <fmt/format.h>

#include <gauntlet/api/adversaries/outside.hpp>
#include <gauntlet/api/show.hpp>
#include <gauntlet/api/verify.hpp>
#include <gauntlet/engine/threads.hpp>
#include <gauntlet/formats/csv.hpp>
#include <gauntlet/formats/files.hpp>
#include <gauntlet/formats/picture.hpp>

#include "terminal.hpp"

namespace gauntlet::cli {

Option player_option(Option::Use use) {
  return {"player", "SPEC", "a player, as 'gauntlet list' describes them", use};
}

Option timeout_option() {
  return {"timeout", "SECONDS",
          "the longest wait for one answer of an outside player or adversary (default 10)"};
}

Option delta_option(Option::Use use) {
  return {"delta", "D", "how far the target lies below the bound (default 1/100)", use};
}

Option spacing_option() {
  return {"spacing", "scaled|paper", "the gaps between weights in fpz's sets (default scaled)"};
}

Option weight_function_option() {
  return {"weight-function", "F",
          "unit, or power:1 for weight = length (default: all of the class)"};
}

Option flexible_option() {
  return {"flexible", "K", "for jobs: the most with slack that are open at once (default 1)"};
}

Option simultaneous_option() {
  return {"simultaneous", "T",
          "for a player with on_wake: the most tight jobs at one instant (default 2)"};
}

Option threads_option() {
  return {"threads", "N", "how many threads to use (default: one a core)"};
}

Option allow_huge_option() { return {"allow-huge", "", "play even a game that would take hours"}; }

Option assume_deterministic_option() {
  return {"assume-deterministic", "", "do not ask fresh players again to look for a hidden coin"};
}

Option save_option() { return {"save", "FILE", "write the game as a certificate, for 'verify'"}; }

Option show_option() { return {"show", "FILE", "draw the game, as .html, .svg, .tex or .dot"}; }

Option instance_option() { return {"instance", "FILE.csv", "write the instance, for 'replay'"}; }

Seconds read_seconds(const Arguments& arguments, const std::string& name, Seconds otherwise) {
  // Neither end may leave the range of a double.
  const Number billion = 1'000'000'000;
  const std::optional<Number> seconds = arguments.positive(name);
  if (!seconds) return otherwise;
  return Seconds(min(max(*seconds, 1 / billion), billion).to_double());
}

std::size_t read_threads(const Arguments& arguments) {
  return arguments.count("threads", 1, kMostThreads).value_or(0);
}

std::vector<PlayerRecipe> read_players(const Arguments& arguments) {
  const auto timeout = read_seconds(arguments, "timeout", kDefaultTimeout);
  std::vector<PlayerRecipe> players;
  for (const std::string& spec : arguments.all("player")) {
    players.push_back(parse_player(spec, timeout));
    players.back().assume_deterministic = arguments.has("assume-deterministic");
  }
  return players;
}

AdversaryOptions read_adversary(const Arguments& arguments) {
  AdversaryOptions options;
  options.name = arguments.text("adversary").value_or("");
  options.delta = arguments.number("delta").value_or(options.delta);
  if (const auto spacing = arguments.text("spacing")) options.spacing = parse_spacing(*spacing);
  options.timeout = read_seconds(arguments, "timeout", options.timeout);
  return options;
}

// Whether writing one would replace the other. Neither need exist yet.
static bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b) {
  std::error_code ignored;
  const auto resolved = [&](const auto& path) {
    return weakly_canonical(absolute(path, ignored), ignored);
  };
  return !is_other(a, ignored) && resolved(a) == resolved(b);
}

static void check_output_path(const Arguments& arguments, const std::string& name,
                              const std::string& path) {
  if (path == "-")
    throw InputError("--" + name + " needs a file; for standard output, give /dev/stdout");
  check_writable(path);
  for (const char* other : {"file", "adversary", "save", "instance", "show", "schedules", "graph",
                            "proof", "escape-game", "escape-player"}) {
    if (name != other && arguments.has(other) && is_same_file(path, *arguments.text(other))) {
      throw InputError(
          fmt::format("--{} would overwrite {}, which this command also uses", name, quote(path)));
    }
  }
  if (const auto spec = adversary_file(arguments.text("adversary").value_or(""));
      spec && is_same_file(path, spec->file)) {
    throw InputError(
        fmt::format("--{} would overwrite the adversary's file {}", name, quote(path)));
  }
  for (const PlayerRecipe& player : arguments.players) {
    for (const std::string& file : player.files) {
      if (is_same_file(path, file))
        throw InputError(
            fmt::format("--{} would overwrite the player's file {}", name, quote(path)));
    }
  }
}

std::optional<std::string> read_output_path(const Arguments& arguments, const std::string& name) {
  std::optional<std::string> path = arguments.text(name);
  if (path) check_output_path(arguments, name, *path);
  return path;
}

GameOutputs::GameOutputs(const Arguments& arguments)
    : save_(read_output_path(arguments, "save")),
      instance_(read_output_path(arguments, "instance")),
      picture_(read_output_path(arguments, "show")) {
  if (picture_) picture_format(*picture_);
}

void GameOutputs::write(const Game& game) const {
  if (save_) save_game(game, *save_, terminal_listener());
  if (picture_) write_file(*picture_, draw(game, picture_format(*picture_)));
  if (instance_) write_file(*instance_, instance_csv(game.sets));
}

void GameOutputs::write(const RatioBounds& bounds) const {
  if (save_ && !bounds.certificate.empty()) write_file(*save_, bounds.certificate);
  if (save_ && bounds.certificate.empty()) save_game(bounds.game, *save_, terminal_listener());
  if (picture_) write_file(*picture_, draw(bounds, picture_format(*picture_)));
  if (instance_) write_file(*instance_, instance_csv(bounds.game.sets));
}

}  // namespace gauntlet::cli
