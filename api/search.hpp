// Looks for the instance on which a player does worst (docs/find-a-ratio.md).
#pragma once

#include <chrono>
#include <filesystem>

#include <gauntlet/engine/classes.hpp>
#include <gauntlet/engine/game.hpp>
#include <gauntlet/engine/listener.hpp>
#include <gauntlet/formats/trace.hpp>
#include <gauntlet/players/recipe.hpp>

namespace gauntlet {

struct SearchOptions {
  static constexpr std::size_t kMostIntervals = 100'000;

  InstanceClass instance_class = InstanceClass::kEqual;
  // For a benevolent class, "power:K" is length^K, and if it is empty several are tried. For the
  // others, "unit" keeps every weight at 1.
  std::string weight_function;

  // The search ends with the first of these budgets to run out. With neither, it has 10 seconds.
  // They start when the player is ready.
  std::optional<Seconds> seconds;
  // Games played. With this budget alone, the seed decides the result, whatever the threads.
  std::optional<std::uint64_t> evaluations;
  std::uint64_t seed = 1;
  std::size_t threads = 0;  // 0: one a core. 1 starts no thread

  std::size_t max_intervals = 2000;
  // The share of the ratio that may be given up for a smaller instance.
  Number sliver{1, 10'000};
  // Plain random mutation only, for comparison.
  bool blind = false;
  // After an interrupt, clear it and take two more seconds to shrink and confirm the result.
  // Otherwise it stays in force, so that other work in the program ends too.
  bool finish_after_interrupt = false;
  // An instance of the class to start from, in order of arrival. May be empty.
  Instance start{};
  // For jobs, the limits of engine/crowding.hpp: on the jobs with slack that are open at once, and
  // on the tight intervals that arrive at one instant. Empty: no limit.
  std::optional<std::size_t> flexible{};
  std::optional<std::size_t> tight_at_once{};
};

struct SearchResult {
  // The player's worst ratio on the class is at least this game's.
  Game game;
  InstanceClass instance_class = InstanceClass::kEqual;
  std::string weight_function;  // the game's; empty if weights were free
  // The highest ratio that the search itself met, and on how many intervals.
  Ratio ratio_before_shrinking{0, 0};
  std::size_t intervals_before_shrinking = 0;
  // The ratio rose with no sign of a limit. That is evidence, and no proof.
  bool keeps_growing = false;
  bool interrupted = false;
  std::uint64_t evaluations = 0;
  std::uint64_t seed = 0;
  // The evaluation that last raised the best ratio by more than a ten-thousandth of it.
  std::uint64_t last_improvement = 0;
  // When that was. Empty without a budget in time, so that such a result repeats exactly.
  std::optional<Seconds> seconds_to_last_improvement{};
  std::optional<std::size_t> flexible{};  // as in the options
};

// For SearchOptions::start: a saved game if the name ends in .json, and otherwise a file that
// `replay` reads without options. Throws InputError.
Instance read_search_start(const std::filesystem::path& file, const Listener& listener = {});
// The same for a file that has been read. The listener is warned of rows that were left out.
Instance start_of_search(Trace trace, const Listener& listener = {});

// Several threads may call this at once. The listener is called only on the caller's thread, but
// the recipe on any. An interrupt returns the best so far, or throws Interrupted if there is none.
// Throws PlayerError also for a player that answers the same input in two ways.
SearchResult search(const PlayerRecipe& recipe, const SearchOptions& options = {},
                    const Listener& listener = {});

}  // namespace gauntlet
