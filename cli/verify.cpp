#include <fmt/format.h>

#include <gauntlet/api/json.hpp>
#include <gauntlet/engine/clock_board.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/support/text.hpp>

#include "bounds.hpp"
#include "common.hpp"
#include "terminal.hpp"

namespace gauntlet::cli {
namespace {

void tell_strategy(const checker::StrategyFacts& facts, const std::string& ratio) {
  print_line(fmt::format(
      "Valid: every player with the probabilities {} is forced to a ratio of at least {}",
      join(facts.probabilities, std::identity()), ratio));
  print_line(fmt::format("Every reply is answered, in {} at {}, and no game takes more than {}.",
                         counted(facts.cases, "case"), counted(facts.nodes, "node"),
                         counted(facts.most_rounds, "round")));
}

void tell_bounds(const Verification& result, const checker::BoundFacts& facts) {
  print_line(sentence(fmt::format(
      "Valid: on {} the ratio is {}at least {}", facts.upper ? result.holds_for : result.scope,
      facts.unbounded ? "unbounded, and on the saved game "
      : facts.upper   ? "at most " + tell_upper(Number::parse(*facts.upper)) + " and "
                      : "",
      numeral(result.ratio.value()))));
  const bool is_apart = facts.places > 0 && !facts.machine_plays_game;
  if (is_apart) print_line("That is said of the player in the saved game, whoever that is.");
  if (facts.upper_with_all_shifts)
    print_line(tell_all_shifts(Number::parse(*facts.upper_with_all_shifts)));
  if (facts.short_upper)
    print_line(tell_short_bound(result.holds_for, Number::parse(*facts.short_upper)));
  if (facts.places > 0) {
    print_line(fmt::format("{} is said of the automaton in the file, which has {}.",
                           is_apart ? "Only this" : "That", counted(facts.places, "state")));
  }
  if (!result.replayed) return print_line("To confirm whose ratio it is, add --player.");
  print_line(quote(*result.replayed) + " plays the saved game" +
             (facts.places > 0 ? ". Traced again it gives this automaton, and on games full of "
                                 "ties the two answer alike."
                               : "."));
}

void tell(const Verification& result) {
  if (!result.valid) return print_line("Not valid: " + result.fault + ".");
  if (result.bounds) return tell_bounds(result, *result.bounds);
  const std::string ratio = numeral_and_exact(result.ratio.value(), 10);
  if (result.strategy) return tell_strategy(*result.strategy, ratio);
  print_line("Valid: the ratio is " + std::string(result.optimal ? "" : "at least ") + ratio);
  if (result.target) {
    print_line(
        sentence(fmt::format("It {} the adversary's target, {}",
                             result.reached ? "reaches" : "misses", numeral(*result.target, 12))));
  }
  if (const auto kind = parse_class_or_any(result.instance_class.value_or("any"))) {
    print_line(fmt::format("The instance is in its class: {}.", name_of(*kind).description));
  }
  print_line(
      "The instance is legal, each gain follows from what the branch took, and the offline "
      "schedule is " +
      std::string(result.optimal ? "feasible and the best there is." : "feasible."));
  print_line(result.replayed
                 ? "Replayed on the instance, " + quote(*result.replayed) + " answers the same."
                 : "To confirm whose answers these are, add --player.");
}

int run_verify(const Arguments& arguments) {
  VerifyOptions options{std::nullopt, arguments.has("allow-huge")};
  if (arguments.has("player")) options.player = arguments.players.front();
  const Verification result = verify(arguments.file(), options, terminal_listener());
  if (arguments.has("json")) {
    print(as_json(result));
  } else {
    tell(result);
  }
  return result.valid ? kDone : kClaimFails;
}

}  // namespace

Command verify_command() {
  return {"verify",
          "a saved game, a strategy or a ratio certificate, or - for standard input",
          "Check a certificate with code that shares nothing with the engine",
          {{"player", "SPEC", "also confirm that the answers, or the automaton, are this player's"},
           allow_huge_option(),
           assume_deterministic_option(),
           timeout_option()},
          {"verify game.json", "verify game.json --player ran", "verify strategy.json"},
          run_verify};
}

}  // namespace gauntlet::cli
