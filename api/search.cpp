#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/api/adversaries/catalog.hpp>
#include <gauntlet/api/search.hpp>
#include <gauntlet/api/verify.hpp>
#include <gauntlet/engine/crowding.hpp>
#include <gauntlet/engine/number/numeral.hpp>
#include <gauntlet/engine/progress.hpp>
#include <gauntlet/engine/stop.hpp>
#include <gauntlet/engine/threads.hpp>
#include <gauntlet/players/hidden_coin.hpp>
#include <gauntlet/players/suitability.hpp>
#include <gauntlet/research/search/driver.hpp>
#include <gauntlet/research/search/start.hpp>
#include <gauntlet/support/deadline.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

using namespace searching;

constexpr Seconds kDefaultSeconds(10);

void check(const SearchOptions& options) {
  if (options.seconds && !(options.seconds->count() > 0)) {
    throw InputError("a search needs more than 0 seconds");
  }
  if (options.evaluations == 0U) throw InputError("a search needs at least 1 evaluation");
  if (options.sliver < 0 || options.sliver >= 1) {
    throw InputError("the sliver is a share of the ratio, at least 0 and less than 1, and is " +
                     numeral(options.sliver));
  }
  if (options.max_intervals == 0 || options.max_intervals > SearchOptions::kMostIntervals) {
    throw InputError(fmt::format("the most intervals must be from 1 to {}, not {}",
                                 grouped(SearchOptions::kMostIntervals), options.max_intervals));
  }
  check_threads(options.threads);
  if ((options.flexible || options.tight_at_once) &&
      options.instance_class != InstanceClass::kJobs) {
    throw InputError(fmt::format("{} is a limit for the class jobs, and the class is {}",
                                 options.flexible ? "--flexible" : "tight_at_once",
                                 name_of(options.instance_class).name));
  }
  if (options.tight_at_once == 0U) {
    throw InputError("at least 1 tight interval must be allowed at an instant");
  }
}

std::vector<Space> spaces_of(const SearchOptions& options) {
  std::vector<Space> spaces = spaces_for(options.instance_class, options.weight_function);
  for (Space& space : spaces) {
    space.flexible = options.flexible.value_or(space.flexible);
    space.tight_at_once = options.tight_at_once.value_or(space.tight_at_once);
  }
  return spaces;
}

// The adversary for these branches, if there is one, at the finest delta that keeps its game short.
std::vector<OpeningAdversary> openers_for(const PlayerRecipe& recipe,
                                          const std::vector<Number>& probabilities) {
  const std::size_t live = live_branches(probabilities).size();
  const auto fits = [&](const AdversaryKind& kind) { return kind.fits(live); };
  if (std::ranges::none_of(built_in_adversaries(), fits)) return {};
  const double most_offers = recipe.speaks_protocol ? 4'000 : 150'000;
  AdversaryOptions options;
  for (const int parts : {100, 20, 4}) {
    options.delta = Number(1, parts);
    const ReadyAdversary chosen = choose_adversary(options, probabilities);
    const auto [rounds, intervals_a_round] = chosen.claim.forecast;
    if (rounds * intervals_a_round > most_offers) continue;
    return {{chosen.play(), chosen.claim.target}};
  }
  return {};
}

SearchResult report(const Found& found, const PlayerRecipe& recipe, const SearchOptions& options) {
  const Trial& trial = *found.shrunk;
  if (!is_in_class(trial.instance, options.instance_class) ||
      most_flexible_at_once(trial.instance) > trial.space.flexible ||
      most_tight_at_once(trial.instance) > trial.space.tight_at_once) {
    throw std::logic_error("the search has left its class");
  }
  return {game_on(trial.instance, recipe.name, trial.score, trial.optimum),
          options.instance_class,
          trial.space.weight_function(),
          found.highest->ratio,
          found.highest->size(),
          found.keeps_growing,
          found.interrupted,
          found.evaluations,
          options.seed,
          found.last_improvement,
          options.seconds || !options.evaluations ? std::optional(found.seconds_to_last_improvement)
                                                  : std::nullopt,
          options.flexible};
}

// A search of a hidden coin finds only its unlucky draws, and a lone repetition passes half of
// them.
void check_coin_of_result(const PlayerRecipe& recipe, SearchResult& result,
                          std::optional<Seconds> budget) {
  const auto deadline =
      budget ? deadline_after(Clock::now(), std::max(*budget / 3, kShortestCoinCheck))
             : Clock::time_point::max();
  try {
    ends_before(deadline, [&] { refuse_hidden_coin(recipe, result.game); });
  } catch (const Interrupted&) {
    result.interrupted = true;
  }
}

// The reader's advice names options that only `replay` has.
Trace read_plainly(const std::filesystem::path& file) {
  try {
    return read_trace(file);
  } catch (const InputError& error) {
    if (std::string_view(error.what()).find(" --") == std::string_view::npos) throw;
    throw InputError(fmt::format(
        "{}. Options for reading belong to 'replay', whose --player greedy --save FILE.json "
        "then writes a game to start from",
        error.what()));
  }
}

}  // namespace

SearchResult search(const PlayerRecipe& recipe, const SearchOptions& options,
                    const Listener& listener) {
  const StopScope stop(listener.stop);
  check(options);
  ProgressLine progress(listener);
  Assignment assignment{
      spaces_of(options),
      [&](const std::vector<Number>& probabilities) { return openers_for(recipe, probabilities); },
      [&](const Ratio& best, std::uint64_t games, Seconds taken, std::string_view activity) {
        progress.update([&] {
          return fmt::format("ratio at least {} after {} in {:.0f} s; {}", numeral(best),
                             counted(games, "evaluation"), taken.count(), activity);
        });
      },
      options.seconds || options.evaluations ? options.seconds : kDefaultSeconds,
      options.evaluations,
      options.seed,
      options.threads,
      options.max_intervals,
      options.sliver,
      options.blind,
      options.finish_after_interrupt,
      options.start};
  if (!options.start.empty()) fit_start(assignment, listener);
  if (!assignment.spaces[0].has(Trait::kWeight) || options.blind) assignment.openers_for = nullptr;
  check_suitability(recipe, classes_around(options.instance_class), listener);
  SearchResult result = report(run_search(recipe, assignment), recipe, options);
  if (!result.interrupted) check_coin_of_result(recipe, result, assignment.seconds);
  return result;
}

Instance start_of_search(Trace trace, const Listener& listener) {
  for (const std::string& warning : trace.warnings) listener.warn(warning);
  for (const std::string& line : tell_skipped(trace)) listener.warn(line);
  if (trace.instance.empty()) refuse_start("has no offers");
  return std::move(trace.instance);
}

Instance read_search_start(const std::filesystem::path& file, const Listener& listener) {
  if (lower_case(file.extension().string()) != ".json") {
    return start_of_search(read_plainly(file), listener);
  }
  const Game game = load_game(file);
  if (game.sets.empty()) refuse_start("has no offers");
  if (game.sets.back().end() > SearchOptions::kMostIntervals) {
    refuse_start(fmt::format("has {}, and a search holds at most {}",
                             counted(game.sets.back().end(), "offer"),
                             grouped(SearchOptions::kMostIntervals)));
  }
  return spell_out(game.sets);
}

}  // namespace gauntlet
