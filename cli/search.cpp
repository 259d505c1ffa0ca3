#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/api/json.hpp>
#include <gauntlet/api/search.hpp>
#include <gauntlet/engine/number/numeral.hpp>
#include <gauntlet/formats/csv.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/formats/story.hpp>
#include <gauntlet/formats/table.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/support/text.hpp>

#include "bounds.hpp"
#include "common.hpp"
#include "terminal.hpp"

namespace gauntlet::cli {
namespace {

constexpr std::size_t kMostIntervalsShown = 40;

SearchOptions read_search_options(const Arguments& arguments) {
  SearchOptions options;
  if (const auto name = arguments.text("class")) options.instance_class = parse_class(*name);
  options.weight_function = arguments.text("weight-function").value_or("");
  options.flexible = arguments.count("flexible", 0, kLargestCount);
  if (arguments.has("seconds")) options.seconds = read_seconds(arguments, "seconds", {});
  options.evaluations = arguments.count("evaluations", 1, kLargestCount);
  options.seed = arguments.count("seed", 0, kLargestCount).value_or(options.seed);
  options.threads = read_threads(arguments);
  options.max_intervals = arguments.count("max-intervals", 1, SearchOptions::kMostIntervals)
                              .value_or(options.max_intervals);
  options.sliver = arguments.number("sliver").value_or(options.sliver);
  options.blind = arguments.has("blind");
  options.finish_after_interrupt = true;
  if (const auto file = arguments.text("from")) {
    options.start = read_search_start(*file, terminal_listener());
  }
  return options;
}

// When the schedule starts the offer, as "yes" or a list of times. Empty if it never does.
std::string tell_starts(const std::vector<Start>& schedule, const Offer& offer) {
  std::vector<Number> times;
  for (const Start& start : schedule) {
    if (start.id == offer.id) times.push_back(start.time.value_or(offer.release));
  }
  if (times.empty()) return "";
  return has_slack(offer) ? "at " + join(times, csv_number) : "yes";
}

std::string tell_takers(const Score& score, const Offer& offer) {
  std::vector<std::string> takers;
  for (std::size_t branch = 0; branch < score.takes.size(); ++branch) {
    const std::string starts = tell_starts(score.takes[branch], offer);
    if (starts.empty()) continue;
    takers.push_back(std::to_string(branch) + (has_slack(offer) ? " " + starts : ""));
  }
  return join(takers, std::identity(), "; ");
}

void tell_instance(const Game& game) {
  if (game.sets.size() > kMostIntervalsShown) {
    return print_line(
        "\nThe instance is too long to show. --instance writes it; --sliver or --max-intervals "
        "makes it shorter.");
  }
  std::vector<TextRow> rows{
      {"Release", "Deadline", "Weight", "In the optimum", "Started by branch"}};
  for (const Offer& offer : spell_out(game.sets)) {
    rows.push_back({csv_number(offer.release), csv_number(offer.deadline), csv_number(offer.weight),
                    tell_starts(game.optimum.schedule, offer), tell_takers(game.score, offer)});
  }
  print("\n" + text_table(rows));
}

// What narrows the class, in brackets.
std::string tell_limits(const SearchResult& result) {
  std::vector<std::string> limits;
  if (!result.weight_function.empty()) limits.push_back(result.weight_function);
  if (result.flexible) {
    limits.push_back(fmt::format("at most {} with slack open at once", *result.flexible));
  }
  return limits.empty() ? "" : " (" + join(limits, std::identity(), "; ") + ")";
}

void tell(const SearchResult& result) {
  const Game& game = result.game;
  const std::string_view noun = result.instance_class == InstanceClass::kJobs ? "job" : "interval";
  const Ratio ratio = game.ratio();
  print_line(sentence(
      fmt::format("The ratio of {} on {}{} is {}", printable(game.player),
                  name_of(result.instance_class).description, tell_limits(result),
                  ratio.finite() ? "at least " + numeral_and_exact(*ratio.finite()) : "infinite")));
  if (result.keeps_growing) print_line("It keeps growing, with no sign of a limit.");
  print_line(sentence(fmt::format("On {} the optimum is {} and the expected gain {}",
                                  counted(game.sets.size(), noun), numeral(game.optimum.value),
                                  numeral(game.score.expected_gain))));
  if (result.ratio_before_shrinking > ratio) {
    print_line(fmt::format("Before shrinking, the ratio was at least {} on {}.",
                           numeral(result.ratio_before_shrinking),
                           counted(result.intervals_before_shrinking, noun)));
  }
  print_line(fmt::format("{} {}, with seed {}.",
                         result.interrupted ? "Interrupted after" : "It took",
                         counted(result.evaluations, "evaluation"), result.seed));
  const auto& seconds = result.seconds_to_last_improvement;
  print_line(fmt::format("The last improvement came at evaluation {}{}.",
                         grouped(result.last_improvement),
                         seconds ? fmt::format(", after {:.1f} s", seconds->count()) : ""));
  tell_instance(game);
  if (bounding::has_upper_bounds(result.instance_class))
    print("\n" + point_to_ratio(game.player, result.instance_class) + "\n");
}

int run_search(const Arguments& arguments) {
  const SearchOptions options = read_search_options(arguments);
  const GameOutputs outputs(arguments);
  const SearchResult result = search(arguments.players.front(), options, terminal_listener());
  clear_interrupt();  // the files are still wanted
  if (!arguments.has("json")) tell(result);
  outputs.write(result.game);
  if (arguments.has("json")) print(as_json(result));
  return kDone;
}

}  // namespace

Command search_command() {
  return {
      "search",
      "",
      "Look for the instance on which a player does worst",
      {player_option(Option::kRequired),
       {"class", "NAME", "equal (default), monotone, c-benevolent, d-benevolent, jobs or any"},
       {"weight-function", "F", "power:K for length^K in a benevolent class; unit for weight 1"},
       {"flexible", "K", "in jobs: at most K with slack are open at once (default: any number)"},
       {"from", "FILE", "an instance or a saved game to start from"},
       {"seconds", "S", "the budget in time (default 10, unless --evaluations is given)"},
       {"evaluations", "N", "the budget in games; with it alone, the result repeats exactly"},
       {"seed", "N", "the seed of the random choices (default 1)"},
       threads_option(),
       {"max-intervals", "N", "the size of the largest instance (default 2000)"},
       {"sliver", "SHARE", "of the ratio, to give up for a smaller instance (default 1/10000)"},
       {"blind", "", "use plain random mutation only, for comparison"},
       save_option(),
       instance_option(),
       show_option(),
       assume_deterministic_option(),
       timeout_option()},
      {"search --player threshold --sliver 0.02", "search --player ran-j --class jobs",
       "search --player 'exec:python3 examples/protocol/cautious.py' --save worst.json"},
      run_search};
}

}  // namespace gauntlet::cli
