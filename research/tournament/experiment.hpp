// What a tournament is to play (docs/rank-strategies.md).
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <gauntlet/engine/number.hpp>

namespace gauntlet {

struct RatioOptions;

// Stands among the adversaries for one search against each player.
inline constexpr std::string_view kSearch = "search";
// And this for one run of `ratio`, which proves an upper bound too.
inline constexpr std::string_view kRatio = "ratio";

// Players' parameters and deltas may hold ranges: FIRST..LAST, or FIRST..LAST:STEP.
struct Experiment {
  std::vector<std::string> players;
  std::vector<std::string> adversaries{};  // empty: every built-in one. Also "search", "ratio"
  std::vector<std::string> deltas{};       // empty: 1/100
  std::uint64_t steps = 4;                 // in a range that gives no STEP
  std::string spacing = "scaled";          // for fpz
  std::string instance_class = "equal";    // for "search" and "ratio"
  // For "search", whose budget is a count so that its results repeat.
  std::uint64_t evaluations = 20'000;
  std::uint64_t seed = 1;
  // As in RatioOptions. Beside "ratio", "search" keeps to the same instances.
  std::string weight_function{};
  std::optional<std::uint64_t> flexible{};
  std::optional<std::uint64_t> simultaneous{};

  bool operator==(const Experiment&) const = default;
};

// The instances that it asks "ratio" about.
RatioOptions ratio_options_of(const Experiment& experiment);

// Format version 1; 2 if it has "ratio"; 3 if it narrows its class. Reading throws InputError.
std::string write_experiment(const Experiment& experiment);
Experiment read_experiment(std::string_view text);
Experiment load_experiment(const std::filesystem::path& file);

struct Entrant {
  std::string spec;
  // For one made by a range: the spec with its last range still in it, that parameter and its
  // value.
  std::string family{};
  std::string parameter{};
  Number value{};

  bool operator==(const Entrant&) const = default;
};

struct Pairing {
  Entrant player;
  std::string adversary;
  std::optional<Number> delta;  // none for "search" and "ratio"

  bool operator==(const Pairing&) const = default;
};

// By player, then adversary, then delta. Throws InputError for a bad range or too many games.
std::vector<Pairing> pairings(const Experiment& experiment);

}  // namespace gauntlet
