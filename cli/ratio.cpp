#include "ratio.hpp"

#include <fmt/format.h>

#include <gauntlet/api/json.hpp>
#include <gauntlet/formats/files.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/support/text.hpp>

#include "bounds.hpp"
#include "common.hpp"
#include "terminal.hpp"

namespace gauntlet::cli {

RatioOptions read_ratio_options(const Arguments& arguments) {
  RatioOptions options;
  options.weight_function = arguments.text("weight-function").value_or("");
  const std::optional<std::string> name = arguments.text("class");
  options.instance_class =
      name ? parse_class(*name) : bounding::class_implied_by(options.weight_function);
  options.flexible = arguments.count("flexible", 0, kLargestCount);
  options.simultaneous =
      arguments.count("simultaneous", 1, kLargestCount).value_or(options.simultaneous);
  options.seconds = read_seconds(arguments, "seconds", options.seconds);
  options.gap = arguments.number("gap").value_or(options.gap);
  options.target = arguments.positive("target");
  options.threads = read_threads(arguments);
  options.stats = arguments.has("stats");
  return options;
}

void tell_ratio(const RatioBounds& result) {
  const std::string subject = fmt::format("The ratio of {} on {}", printable(result.game.player),
                                          result.upper ? result.holds_for : result.scope);
  if (result.unbounded) {
    print_line(subject + " is unbounded: " + result.reason + ".");
  } else {
    print_line(subject + " is");
    if (result.upper)
      print_line("  at most " + tell_upper(*result.upper) +
                 ", by a proof that the checker has accepted, and");
  }
  print_line(fmt::format("{} {}, on an instance of {}.",
                         result.unbounded ? "It reaches" : "  at least", numeral(result.lower()),
                         counted(result.game.sets.size(), "interval")));
  if (!result.unbounded && !result.reason.empty()) {
    print_line((result.upper ? "The gap is still open: " : "There is no upper bound: ") +
               result.reason + ".");
  }
  if (result.upper_with_all_shifts) print_line(tell_all_shifts(*result.upper_with_all_shifts));
  if (result.short_instances)
    print_line(tell_short_bound(result.short_instances->holds_for, result.short_instances->upper));
  for (const std::string& note : result.notes) print_line(note);
  if (result.proof_text.empty()) return;
  const std::size_t end_of_paragraph = result.proof_text.find('\n');
  print("\n");
  print_line(result.proof_text.substr(0, end_of_paragraph));
  print(result.proof_text.substr(end_of_paragraph + 1));
}

void write_proof(const std::string& path, const RatioBounds& result) {
  if (result.proof_text.empty()) {
    return complain(
        fmt::format("warning: {} is not written, since {}", quote(path),
                    result.upper && result.reason.empty()
                        ? "only a short proof on equal lengths has a table, and only if the player "
                          "keeps no time of its own and its states have names"
                        : "the bounds have not met"));
  }
  write_file(path, lower_case(path).ends_with(".tex") ? result.proof_latex : result.proof_text);
}

int status_for_target(const Arguments& arguments, const RatioBounds& result,
                      std::string_view scope) {
  const std::optional<Number> target = arguments.positive("target");
  if (!target) return kDone;
  const bool is_met = result.upper && *result.upper <= *target;
  const bool is_false = result.unbounded || result.lower() > *target;
  if (!arguments.has("json")) {
    const bool has_condition = is_met && !result.notes.empty();
    print_line(fmt::format("\nThe target {} is {}{}{}.", target->str(),
                           is_met     ? "proved"
                           : is_false ? "refuted"
                                      : "neither proved nor refuted",
                           has_condition ? " on " + result.holds_for : "", scope));
  }
  return is_met ? kDone : kClaimFails;
}

namespace {

int run_ratio(const Arguments& arguments) {
  const RatioOptions options = read_ratio_options(arguments);
  const GameOutputs outputs(arguments);
  const std::optional<std::string> proof = read_output_path(arguments, "proof");
  const RatioBounds result = ratio(arguments.players.front(), options, terminal_listener());
  clear_interrupt();  // the files are still wanted
  if (!arguments.has("json")) tell_ratio(result);
  const int status = status_for_target(arguments, result);
  outputs.write(result);
  if (proof) write_proof(*proof, result);
  if (arguments.has("json")) print(as_json(result));
  return status;
}

}  // namespace

Command ratio_command() {
  return {
      "ratio",
      "",
      "Prove a player's competitive ratio, from above and from below",
      {player_option(Option::kRequired),
       {"class", "NAME", bounding::tell_classes_with_bounds(" or ") + " (default equal)"},
       {"weight-function", "F", "unit, or power:1 for weight = length (default: all of the class)"},
       {"flexible", "K", "for jobs: the most with slack that are open at once (default 1)"},
       {"simultaneous", "T",
        "for a player with on_wake: the most tight jobs at one instant (default 2)"},
       {"seconds", "S", "the budget in time (default 60)"},
       {"gap", "G", "stop when upper ≤ (1 + G) × lower (default 1/10000)"},
       {"target", "R", "exit with 1 unless the ratio is proved to be at most R"},
       threads_option(),
       {"stats", "", "print the size and time of each stage, on standard error"},
       {"save", "FILE", "write both bounds as a certificate, for 'verify'"},
       {"proof", "FILE", "write the table of cases: as LaTeX for a .tex, and otherwise as text"},
       instance_option(),
       show_option(),
       timeout_option(),
       assume_deterministic_option()},
      {"ratio --player examples/python/cautious.py --save cautious.json",
       "ratio --player relay:p=1/3 --proof relay.tex",
       "ratio --player ran-m --class monotone --target 2"},
      run_ratio};
}

}  // namespace gauntlet::cli
