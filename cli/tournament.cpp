#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/api/json.hpp>
#include <gauntlet/engine/number/numeral.hpp>
#include <gauntlet/formats/table.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/research/tournament/ranking_table.hpp>
#include <gauntlet/support/text.hpp>

#include "cluster.hpp"
#include "common.hpp"
#include "terminal.hpp"

namespace gauntlet::cli {
namespace {

constexpr std::size_t kMostGamesShown = 30;
constexpr std::size_t kMostPlayersShown = 100;

std::optional<Experiment> read_experiment_options(const Arguments& arguments) {
  const std::array names{"player",          "adversary", "delta",       "steps",
                         "spacing",         "class",     "evaluations", "seed",
                         "weight-function", "flexible",  "simultaneous"};
  const auto* given =
      std::ranges::find_if(names, [&](const char* name) { return arguments.has(name); });
  if (const auto file = arguments.text("experiment")) {
    if (given == names.end()) return load_experiment(*file);
    throw InputError(
        fmt::format("--experiment holds the whole experiment, so leave out --{}", *given));
  }
  if (given == names.end()) return std::nullopt;
  Experiment experiment{arguments.all("player"), arguments.all("adversary"),
                        arguments.all("delta")};
  experiment.steps = arguments.count("steps", 1, 1'000'000).value_or(experiment.steps);
  experiment.spacing = arguments.text("spacing").value_or(experiment.spacing);
  experiment.weight_function = arguments.text("weight-function").value_or("");
  experiment.instance_class = arguments.text("class").value_or(
      std::string(name_of(bounding::class_implied_by(experiment.weight_function)).name));
  experiment.flexible = arguments.count("flexible", 0, kLargestCount);
  experiment.simultaneous = arguments.count("simultaneous", 1, kLargestCount);
  experiment.evaluations =
      arguments.count("evaluations", 1, kLargestCount).value_or(experiment.evaluations);
  experiment.seed = arguments.count("seed", 0, kLargestCount).value_or(experiment.seed);
  return experiment;
}

void tell_ranking(const Ranking& ranking) {
  print_line(ranking_title(ranking) + ", best first:");
  print("\n" + ranking_text(ranking, kMostPlayersShown) + "\n");
  std::vector<std::string> footnotes;
  if (ranking.players.size() > kMostPlayersShown) {
    footnotes.push_back(fmt::format(
        "The report has {}.", counted(ranking.players.size() - kMostPlayersShown, "more player")));
  }
  std::ranges::copy(ranking.caveats, std::back_inserter(footnotes));
  for (std::size_t i = 0; i < std::min(ranking.players.size(), kMostPlayersShown); ++i) {
    const RankedPlayer& row = ranking.players[i];
    if (row.reason.empty()) continue;
    const std::string name = row.player + ":";
    footnotes.push_back(
        printable(row.reason.starts_with(name) ? row.reason : name + " " + row.reason));
  }
  for (const std::string& line : footnotes) print_line(line);
  if (!footnotes.empty()) print("\n");
}

void tell(const Tournament& result, const std::filesystem::path& folder) {
  tell_ranking(result.ranking);
  std::vector<TextRow> rows{{"Player", "Adversary", "Delta", "Ratio", "Status"}};
  for (const auto& [number, pairing, outcome, known_ratio] : result.standings) {
    rows.push_back(
        {pairing.player.spec, pairing.adversary, pairing.delta ? tell_delta(*pairing.delta) : "",
         outcome.has_game() ? numeral(outcome.ratio()) : "", std::string(name_of(outcome.status))});
  }
  const bool fits = result.standings.size() <= kMostGamesShown;
  const bool says_more = result.standings.size() > result.ranking.players.size() ||
                         result.count(Outcome::kFound) < result.standings.size();
  if (fits && says_more) print(text_table(rows) + "\n");
  print_line(fmt::format(
      "{}, {} of them played now.{} See {}, {} and {}.", counted(result.standings.size(), "game"),
      grouped(result.played), fits ? "" : " Those are too many to list here.",
      printable((folder / "report.html").string()), printable((folder / "results.csv").string()),
      printable((folder / "ranking.tex").string())));
}

int coordinate(const Arguments& arguments, const detail::Dispatcher& dispatcher) {
  TournamentOptions options{*arguments.text("out"),
                            read_experiment_options(arguments),
                            read_threads(arguments),
                            arguments.has("retry-failed"),
                            read_seconds(arguments, "timeout", kDefaultTimeout),
                            "",
                            dispatcher,
                            arguments.has("allow-huge"),
                            arguments.has("assume-deterministic")};
  if (arguments.has("seconds")) options.seconds = read_seconds(arguments, "seconds", {});
  options.stats = arguments.has("stats");
  const Tournament result = tournament(options, terminal_listener());
  if (arguments.has("json")) {
    print(as_json(result));
  } else {
    tell(result, options.folder);
  }
  const auto failed =
      std::ranges::find_if(result.standings, &Outcome::is_failure, &Standing::outcome);
  if (failed != result.standings.end()) {
    complain(fmt::format(
        "{} failed; --retry-failed plays such games again. The first is game {}: {}",
        counted(result.count(Outcome::kPlayerError) + result.count(Outcome::kRefused), "game"),
        failed->number, printable(failed->outcome.message)));
    return result.count(Outcome::kPlayerError) > 0 ? kPlayerMisbehaved : kBadInput;
  }
  return result.count(Outcome::kMissed) > 0 ? kClaimFails : kDone;
}

int run_tournament(const Arguments& arguments) {
  if (!is_in_cluster()) {
    if (const auto doubt = doubt_about_launcher()) terminal_listener().warn(*doubt);
    return coordinate(arguments, {});
  }
  return run_in_cluster(
      [&](const detail::Dispatcher& dispatcher) { return coordinate(arguments, dispatcher); });
}

}  // namespace

Command tournament_command() {
  return {
      "tournament",
      "",
      "Rank many players against many adversaries, in a folder that can be resumed",
      {{"out", "DIR", "the folder for the results; alone, it resumes that tournament",
        Option::kRequired},
       {"player", "SPEC", "a player; a parameter may be a range, FIRST..LAST or FIRST..LAST:STEP",
        Option::kRepeatable},
       {"adversary", "NAME|FILE",
        "an adversary, its .py or .cpp file, 'strongest', 'search', or 'ratio' for proved bounds "
        "(default: those for equal lengths that fit)",
        Option::kRepeatable},
       delta_option(Option::kRepeatable),
       {"steps", "N", "the steps in a range that gives no STEP (default 4)"},
       spacing_option(),
       {"class", "CLASS", "for search and ratio: the class of instances (default equal)"},
       weight_function_option(),
       flexible_option(),
       simultaneous_option(),
       {"evaluations", "N", "for search: its budget (default 20000)"},
       {"seed", "N", "for search: its seed (default 1)"},
       {"experiment", "FILE", "read all of the above but --out from a JSON file"},
       {"seconds", "S", "for ratio: its budget for each player (default 60)"},
       {"stats", "", "for ratio: print the size and time of each stage, on standard error"},
       threads_option(),
       {"retry-failed", "", "play again the games that failed before"},
       allow_huge_option(),
       assume_deterministic_option(),
       timeout_option()},
      {"tournament --player ran:p=1/10..1/2 --player rounding --delta 1/10 --delta 1/100 --out "
       "sweep",
       "tournament --player threshold:factor=3/2..3 --player relay --adversary ratio --out ranked",
       "tournament --experiment examples/experiment.json --out results"},
      run_tournament,
      true};
}

}  // namespace gauntlet::cli
