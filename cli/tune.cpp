#include <fmt/format.h>

#include <gauntlet/api/json.hpp>
#include <gauntlet/formats/csv.hpp>
#include <gauntlet/formats/files.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/research/tuning/curves.hpp>
#include <gauntlet/research/tuning/ranges.hpp>
#include <gauntlet/support/text.hpp>

#include "common.hpp"
#include "ratio.hpp"
#include "terminal.hpp"

namespace gauntlet::cli {
namespace {

TuneOptions read_tune_options(const Arguments& arguments) {
  return {read_ratio_options(arguments), arguments.has("show"),
          [timeout = read_seconds(arguments, "timeout", kDefaultTimeout),
           trusted = arguments.has("assume-deterministic")](const std::string& spec) {
            PlayerRecipe recipe = parse_player(spec, timeout);
            recipe.assume_deterministic = trusted;
            return recipe;
          }};
}

// With one of the candidates, so that no output replaces its file.
Arguments with_tuned_player(Arguments arguments, const TuneOptions& options) {
  const tuning::RangedSpec spec = tuning::read_spec_to_tune(arguments.text("player").value());
  arguments.players = {options.recipe_of(spec.at(spec.corner(&tuning::Range::first)))};
  return arguments;
}

void tell_tuning(const Tuning& result) {
  print_line(fmt::format("The best found of {} is {}. Other values may be better.",
                         counted(result.tried.size() + result.failed.size(), "candidate"),
                         printable(result.best.player)));
  tell_ratio(result.bounds);
  for (const std::string& note : result.notes) print_line(note);
}

int run_tune(const Arguments& given) {
  const TuneOptions options = read_tune_options(given);
  const Arguments arguments = with_tuned_player(given, options);
  const auto save = read_output_path(arguments, "save");
  const auto proof = read_output_path(arguments, "proof");
  const auto instance = read_output_path(arguments, "instance");
  const auto curves = read_output_path(arguments, "show");
  if (curves) check_curves_format(*curves);
  const Tuning result = tune(arguments.text("player").value(), options, terminal_listener());
  clear_interrupt();  // the files are still wanted
  if (!result.failed.empty()) {
    terminal_listener().warn(
        fmt::format("{} failed. The first is {}: {}", counted(result.failed.size(), "candidate"),
                    printable(result.failed[0].player), result.failed[0].error));
  }
  const RatioBounds& bounds = result.bounds;
  if (!arguments.has("json")) tell_tuning(result);
  const int status = status_for_target(arguments, bounds, " for these values");
  if (save && bounds.certificate.empty()) save_game(bounds.game, *save, terminal_listener());
  if (save && !bounds.certificate.empty())
    write_file(*save, certificate_to_save(arguments, bounds));
  if (curves) write_file(*curves, draw_tuning(result, *curves));
  if (instance) write_file(*instance, instance_csv(bounds.game.sets));
  if (proof) write_proof(*proof, bounds);
  if (arguments.has("json")) print(as_json(result));
  return status;
}

}  // namespace

Command tune_command() {
  return {
      "tune",
      "",
      "Find the values of a player's parameters with the least ratio",
      {{"player", "SPEC", "a player with one to four ranges, FIRST..LAST or FIRST..LAST:STEP",
        Option::kRequired},
       {"class", "NAME",
        bounding::tell_classes_with_bounds(" or ") +
            " (default equal); any other gets lower bounds only"},
       weight_function_option(),
       flexible_option(),
       simultaneous_option(),
       {"seconds", "S", "the budget in time, for all candidates (default 60)"},
       {"gap", "G", "ratios within the factor 1 + G count as equal (default 1/10000)"},
       {"target", "R", "exit with 1 unless the best ratio is proved to be at most R"},
       threads_option(),
       {"stats", "", "print the size and time of each stage for the best, on standard error"},
       {"save", "FILE", "write the bounds of the best as a certificate, for 'verify'"},
       {"proof", "FILE", "write its theorem and proof: as LaTeX for a .tex, and otherwise as text"},
       instance_option(),
       {"show", "FILE", "plot both bounds against each parameter, as .html or .svg"},
       timeout_option(),
       assume_deterministic_option()},
      {"tune --player threshold:factor=1..5 --show curve.svg",
       "tune --player examples/python/relay.py:p=1/3,k=2..8 --save best.json"},
      run_tune,
      true};
}

}  // namespace gauntlet::cli
