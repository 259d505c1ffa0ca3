// Detail: installed, but not promised. See docs/library.md.
//
// What `tune` is asked, and what it finds (docs/find-a-ratio.md).
#pragma once

#include <filesystem>

#include <gauntlet/research/ratio/bounds.hpp>

namespace gauntlet {

struct TuneOptions {
  // Its seconds are for the whole. Its class may be any, though not all have upper bounds.
  RatioOptions ratio{};
  // Also bound the ratio along each range through the best values, for draw_tuning.
  bool curves = false;
  // Turns a SPEC without ranges into a player. Called on any thread.
  std::function<PlayerRecipe(const std::string&)> recipe_of = [](const std::string& spec) {
    return parse_player(spec);
  };
};

struct TunedPlayer {
  std::string player;          // its SPEC
  std::vector<Number> values;  // one for each range
  Ratio lower{1, 1};
  std::optional<Number> upper{};
  bool unbounded = false;
  // It was dropped early, so its ratio may lie far above `lower`.
  bool dismissed = false;
  std::string error{};  // how it failed, if it did
  // For people: the instances that `upper` is about, with every condition.
  std::string holds_for{};
};

struct Tuning {
  std::string spec;
  std::vector<std::string> parameters;  // one for each range
  // The best found. One with an upper bound comes before any without.
  TunedPlayer best;
  // Of the best. There is a certificate on the classes equal and monotone.
  RatioBounds bounds;
  // In the order of their values.
  std::vector<TunedPlayer> tried;
  std::vector<TunedPlayer> failed;
  // For people: why there may be better values.
  std::vector<std::string> notes;
  bool interrupted = false;
};

// Both bounds against each parameter, as the text of a .html or .svg file. Throws InputError for
// another ending.
std::string draw_tuning(const Tuning& result, const std::filesystem::path& file);

}  // namespace gauntlet
