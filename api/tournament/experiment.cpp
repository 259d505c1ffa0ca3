#include "experiment.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <gauntlet/api/adversaries/outside.hpp>
#include <gauntlet/api/adversaries/solved.hpp>
#include <gauntlet/engine/classes.hpp>
#include <gauntlet/engine/stop.hpp>
#include <gauntlet/hosts/compiler.hpp>
#include <gauntlet/players/source.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/research/tournament/folder.hpp>
#include <gauntlet/research/tuning/trial.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

void join_own_adversaries(const TournamentOptions& options, Experiment& experiment) {
  for (const AdversaryRecipe& recipe : options.adversaries) {
    check_options({.recipe = recipe});
    if (recipe.name == kRatio)
      throw InputError("'ratio' is built in, so give your adversary another name");
    if (std::ranges::count(options.adversaries, recipe.name, &AdversaryRecipe::name) > 1) {
      throw InputError("two adversaries are named " + quote(recipe.name));
    }
    if (options.dispatcher) throw InputError("an adversary of your own cannot be sent elsewhere");
    if (std::ranges::count(experiment.adversaries, recipe.name) == 0) {
      experiment.adversaries.push_back(recipe.name);
    }
  }
}

// A name that the folder's JSON could not hold would be another file's when it is read back.
void check_names(const Experiment& experiment) {
  const Experiment stored = read_experiment(write_experiment(experiment));
  for (const auto list : {&Experiment::players, &Experiment::adversaries}) {
    const auto changed = std::ranges::mismatch(experiment.*list, stored.*list).in1;
    if (changed == (experiment.*list).end()) continue;
    throw InputError(quote(*changed) +
                     " is not UTF-8, as the names in a tournament's folder must be. Rename the "
                     "file, or link to it");
  }
}

void refuse_idle_options(const Experiment& experiment, const TournamentOptions& options) {
  const auto entries = [&](std::string_view name) {
    return std::ranges::count(experiment.adversaries, name);
  };
  const Experiment usual;
  const InstanceClass kind = parse_class(experiment.instance_class);
  const bounding::Terms terms = bounding::terms_for(ratio_options_of(experiment));
  if (entries(kSearch) == 0 &&
      (experiment.evaluations != usual.evaluations || experiment.seed != usual.seed)) {
    throw InputError("evaluations and a seed are for searches: add the adversary 'search'");
  }
  if (entries(kSearch) + entries(kRatio) == 0 &&
      (kind != InstanceClass::kEqual || !experiment.weight_function.empty())) {
    throw InputError(
        "a class is for searches and for ratio: add the adversary 'search' or 'ratio'");
  }
  if (entries(kRatio) > 0 && !bounding::has_upper_bounds(terms)) {
    throw InputError(
        fmt::format("'ratio' takes the classes {}, and the weight functions unit and power:1. For "
                    "{}, use the adversary 'search' alone",
                    bounding::tell_classes_with_bounds(),
                    experiment.weight_function.empty() ? std::string(name_of(kind).name)
                                                       : quote(experiment.weight_function)));
  }
  if (experiment.simultaneous && entries(kRatio) == 0)
    throw InputError("a limit on simultaneous jobs is for the adversary 'ratio'");
  if (options.seconds && entries(kRatio) == 0)
    throw InputError("seconds are for the adversary 'ratio'. A search's budget is its evaluations");
  if (options.stats && entries(kRatio) == 0)
    throw InputError("stats are for the adversary 'ratio'");
  if (options.seconds && !(options.seconds->count() > 0 && std::isfinite(options.seconds->count())))
    throw InputError("ratio needs a finite number of seconds above 0");
  if (entries(kSearch) + entries(kRatio) == std::ssize(experiment.adversaries) &&
      experiment.deltas != std::vector{AdversaryOptions().delta.str()}) {
    throw InputError("search and ratio have no delta: leave that out, or add an adversary");
  }
  if (entries("fpz") == 0 && experiment.spacing != usual.spacing) {
    throw InputError("only fpz has the paper's spacing, and it is not among the adversaries");
  }
}

std::string with_whole_steps(tuning::RangedSpec spec, const SpecTrial& trial) {
  const std::vector<tuning::Range> typed = spec.ranges;
  fit_ranges(spec, trial);
  std::vector<std::string> texts;
  for (std::size_t i = 0; i < typed.size(); ++i) {
    const tuning::Range& range = spec.ranges[i];
    texts.push_back(range.step == typed[i].step
                        ? range.text
                        : fmt::format("{}..{}:1", range.first.str(), range.last.str()));
  }
  return spec.with(texts);
}

// A player that fails loses its games, and the others play on. But without the file, the steps of a
// range may not be known.
std::string fitted_player(const std::string& text, const TournamentOptions& options) {
  const tuning::RangedSpec spec(text);
  const auto recipe_of = [&](const std::string& one) {
    return parse_player(one, options.timeout, options.python);
  };
  const auto has_settings = [](const auto& source) { return !source->settings.empty(); };
  if (std::ranges::none_of(recipe_of(spec.at(spec.corner(&tuning::Range::first))).sources,
                           has_settings))
    return text;
  try {
    return with_whole_steps(spec,
                            [&](const std::string& one) { try_to_construct(recipe_of(one)); });
  } catch (const PlayerError&) {
    throw_if_interrupted();
    if (std::ranges::any_of(spec.ranges, may_be_whole)) throw;
    return text;
  }
}

void try_adversary_file(const std::string& name, const TournamentOptions& options) {
  AdversaryOptions adversary{name};
  adversary.timeout = options.timeout;
  adversary.python = options.python;
  const AdversaryRecipe recipe = with_file_loaded(adversary).recipe.value();
  const FileSpec spec = adversary_file(name).value();
  if (spec.ending == ".py" || spec.settings.empty()) return;
  // In C++ the parameters are read by the constructor, which may object to this coin as well.
  const std::size_t branches = std::max<std::size_t>(recipe.branches, 1);
  try {
    recipe.prepare(std::vector(branches, Number(1) / branches), adversary.delta);
  } catch (const InputError& error) {
    if (std::string_view(error.what()).find("cannot start: ") != std::string_view::npos) throw;
  }
}

void try_solved_strategy(const std::string& file) {
  try {
    strategy_adversary(file, {1});
  } catch (const AdversaryDoesNotFit&) {
    // It has been read, and is for another coin.
  }
}

std::string fitted_adversary(const std::string& text, const TournamentOptions& options) {
  if (std::ranges::count(options.adversaries, text, &AdversaryRecipe::name) > 0) return text;
  if (adversary_file(text)) {
    return with_whole_steps(tuning::RangedSpec(text),
                            [&](const std::string& one) { try_adversary_file(one, options); });
  }
  if (text != kSearch && text != kRatio && names_a_solved_strategy(text)) try_solved_strategy(text);
  return text;
}

}  // namespace

Experiment complete_experiment(const TournamentOptions& options) {
  const std::filesystem::path stored = options.folder / kExperimentFile;
  std::error_code ignored;
  Experiment experiment = options.experiment                         ? *options.experiment
                          : std::filesystem::exists(stored, ignored) ? load_experiment(stored)
                                                                     : Experiment();
  if (experiment.players.empty())
    throw InputError("a tournament needs a player: give --player or --experiment");
  if (experiment.deltas.empty()) experiment.deltas = {AdversaryOptions().delta.str()};
  join_own_adversaries(options, experiment);
  // A fixed list, since the same command must resume a folder that an earlier release began.
  if (experiment.adversaries.empty()) experiment.adversaries = {"woeginger", "fpz", "doubling"};
  check_names(experiment);
  parse_spacing(experiment.spacing);
  if (experiment.evaluations == 0) throw InputError("a search needs at least one evaluation");
  refuse_idle_options(experiment, options);
  const UnchangedSources unchanged;
  Experiment fitted = experiment;
  for (std::string& spec : fitted.players) spec = fitted_player(spec, options);
  for (std::string& spec : fitted.adversaries) spec = fitted_adversary(spec, options);
  // A stored one has its steps, and its games their numbers.
  return options.experiment ? fitted : experiment;
}

}  // namespace gauntlet
