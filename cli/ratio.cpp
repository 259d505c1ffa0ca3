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
  options.explain = arguments.has("proof");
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
                         counted(result.game.sets.size(), result.flexible ? "job" : "interval")));
  if (!result.unbounded && !result.reason.empty()) {
    print_line((result.upper ? "The gap is still open: " : "No upper bound was proved: ") +
               result.reason + ".");
  }
  if (result.upper_with_all_shifts) print_line(tell_all_shifts(*result.upper_with_all_shifts));
  if (result.short_instances)
    print_line(tell_short_bound(result.short_instances->holds_for, result.short_instances->upper));
  for (const std::string& note : result.notes) print_line(note);
}

void write_proof(const std::string& path, const RatioBounds& result) {
  if (result.proof_text.empty()) {
    return complain(fmt::format(
        "warning: {} is not written, since {}", quote(path),
        !result.why_no_proof.empty() ? result.why_no_proof
        : !result.upper              ? "no upper bound was proved"
                        : "the bounds have not met. Give a --target that the upper one meets"));
  }
  write_file(path, lower_case(path).ends_with(".tex") ? result.proof_latex : result.proof_text);
}

const std::string& certificate_to_save(const Arguments& arguments, const RatioBounds& result) {
  if (!arguments.has("proof") || result.proof_certificate.empty()) return result.certificate;
  if (arguments.has("save")) {
    complain(fmt::format("the certificate is that of the written proof, so its bound is {}",
                         result.proof_ratio.value().str()));
  }
  return result.proof_certificate;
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

void tell_reasons(const RatioBounds& result) {
  if (!result.pattern.empty()) print("\n" + result.pattern);
  if (result.proof_summary.empty()) return;
  const std::size_t end_of_paragraph = result.proof_summary.find('\n');
  print("\n");
  print_line(result.proof_summary.substr(0, end_of_paragraph));
  print(result.proof_summary.substr(end_of_paragraph + 1));
}

int run_ratio(const Arguments& arguments) {
  RatioOptions options = read_ratio_options(arguments);
  options.explain = options.explain || !arguments.has("json");
  const GameOutputs outputs(arguments);
  const std::optional<std::string> proof = read_output_path(arguments, "proof");
  RatioBounds result = ratio(arguments.players.front(), options, terminal_listener());
  clear_interrupt();  // the files are still wanted
  if (!arguments.has("json")) {
    tell_ratio(result);
    tell_reasons(result);
  }
  const int status = status_for_target(arguments, result);
  result.certificate = certificate_to_save(arguments, result);
  outputs.write(result);
  if (proof) write_proof(*proof, result);
  if (arguments.has("json")) print(as_json(result));
  return status;
}

}  // namespace

Command ratio_command() {
  return {"ratio",
          "",
          "Prove a player's competitive ratio, from above and from below",
          {player_option(Option::kRequired),
           {"class", "NAME", bounding::tell_classes_with_bounds(" or ") + " (default equal)"},
           weight_function_option(),
           flexible_option(),
           simultaneous_option(),
           {"seconds", "S", "the budget in time (default 60)"},
           {"gap", "G", "stop when upper ≤ (1 + G) × lower (default 1/10000)"},
           {"target", "R", "exit with 1 unless the ratio is proved to be at most R"},
           threads_option(),
           {"stats", "", "print the size and time of each stage, on standard error"},
           {"save", "FILE", "write both bounds as a certificate, for 'verify'"},
           {"proof", "FILE",
            "write the theorem and its proof: as LaTeX for a .tex, and otherwise as text"},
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
