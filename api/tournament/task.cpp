// One game of a tournament, wherever it is played.
#include "task.hpp"

#include <algorithm>

#include <gauntlet/api/play.hpp>
#include <gauntlet/api/ratio.hpp>
#include <gauntlet/api/search_for_ratio.hpp>
#include <gauntlet/formats/json.hpp>
#include <gauntlet/formats/saved_game.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/research/tournament/fingerprints.hpp>
#include <gauntlet/research/tournament/outcome_file.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

RatioOptions instances_of(const Json& task) {
  return ratio_options_of(read_experiment(task.at("instances").get<std::string>()));
}

Game play_game(const Json& task, const PlayerRecipe& player, std::span<const AdversaryRecipe> own) {
  const std::string adversary = task.at("adversary");
  if (adversary == kSearch) {
    const RatioOptions asked = instances_of(task);
    SearchOptions options;
    options.instance_class = asked.instance_class;
    options.weight_function = asked.weight_function;
    options.flexible = asked.flexible;
    if (task.at("has_ratio").get<bool>()) keep_within(bounding::terms_for(asked, player), options);
    options.evaluations = task.at("evaluations").get<std::uint64_t>();
    options.seed = task.at("seed");
    options.threads = 1;
    return search(player, options).game;
  }
  AdversaryOptions options = adversary_named(adversary, task.at("delta").get<Number>(), own);
  if (adversary == "fpz") options.spacing = parse_spacing(task.at("spacing").get<std::string>());
  options.timeout = Seconds(task.at("timeout").get<double>());
  options.python = task.at("python");
  return play(player, {options, task.at("allow_huge")});
}

Texts bound_ratio(const Json& task, const PlayerRecipe& player) {
  RatioOptions options = instances_of(task);
  options.seconds = Seconds(task.at("seconds").get<double>());
  options.threads = 1;
  options.explain = false;
  options.stats = task.at("stats");
  const RatioBounds bounds = ratio(player, options);
  if (bounds.interrupted) throw Interrupted();

  Outcome outcome = Outcome::of(bounds.game);
  outcome.upper = bounds.upper;
  outcome.holds_for = bounds.holds_for;
  outcome.unbounded = bounds.unbounded;
  outcome.conditional = bounds.upper && !bounds.notes.empty();
  if (!bounds.unbounded && !bounds.reason.empty())
    outcome.open_after_seconds = options.seconds.count();
  outcome.message = bounds.reason;
  if (outcome.conditional)
    outcome.message +=
        (bounds.reason.empty() ? "" : ". ") + join(bounds.notes, std::identity(), " ");
  return {write_outcome(outcome), bounds.certificate};
}

Texts without_game(Outcome::Status status, std::string message, bool is_deterministic = true) {
  Outcome outcome;
  outcome.deterministic = is_deterministic;
  outcome.status = status;
  outcome.message = std::move(message);
  return {write_outcome(outcome), ""};
}

Texts outcome_of(const Json& json, std::span<const AdversaryRecipe> own) {
  try {
    PlayerRecipe player =
        parse_player(json.at("player").get<std::string>(),
                     Seconds(json.at("timeout").get<double>()), json.at("python"));
    player.assume_deterministic = !json.at("look_for_coin").get<bool>();
    return isolate_plugins({player}, [&](const Listener& /*listener*/) -> Texts {
      if (json.at("adversary").get<std::string>() == kRatio) return bound_ratio(json, player);
      try {
        const Game game = play_game(json, player, own);
        throw_if_interrupted();  // a search that was cut short is not this game's result
        return {write_outcome(Outcome::of(game)), write_game(game)};
      } catch (const AdversaryDoesNotFit&) {
        return without_game(Outcome::kUnfit, "");
      }
    });
  } catch (const HiddenCoin& error) {
    return without_game(Outcome::kPlayerError, error.what(), false);
  } catch (const PlayerError& error) {
    throw_if_interrupted();  // a cluster's signal reaches players too, which is not their fault
    return without_game(Outcome::kPlayerError, error.what());
  } catch (const InputError& error) {
    return without_game(Outcome::kRefused, error.what());
  } catch (const std::bad_alloc&) {
    return without_game(Outcome::kRefused, "out of memory");
  }
}

}  // namespace

std::string write_task(const Pairing& pairing, const Experiment& experiment,
                       const TournamentOptions& options, bool look_for_coin, bool has_files) {
  const Experiment instances{.players = {},
                             .instance_class = experiment.instance_class,
                             .weight_function = experiment.weight_function,
                             .flexible = experiment.flexible,
                             .simultaneous = experiment.simultaneous};
  return json_text({{"player", pairing.player.spec},
                    {"adversary", pairing.adversary},
                    {"delta", pairing.delta.value_or(0)},
                    {"spacing", experiment.spacing},
                    {"instances", write_experiment(instances)},
                    {"has_ratio", std::ranges::count(experiment.adversaries, kRatio) > 0},
                    {"evaluations", experiment.evaluations},
                    {"seed", experiment.seed},
                    {"seconds", options.seconds.value_or(RatioOptions().seconds).count()},
                    {"stats", options.stats},
                    {"timeout", options.timeout.count()},
                    {"python", options.python},
                    {"allow_huge", options.allow_huge},
                    {"look_for_coin", look_for_coin},
                    {"has_files", has_files}});
}

AdversaryOptions adversary_named(const std::string& name, const Number& delta,
                                 std::span<const AdversaryRecipe> own) {
  AdversaryOptions options{name, delta};
  const auto recipe = std::ranges::find(own, name, &AdversaryRecipe::name);
  if (recipe != own.end()) options.recipe = *recipe;
  return options;
}

Texts detail::play_task(const std::string& task) { return play_task_among(task, {}); }

Texts play_task_among(const std::string& task, std::span<const AdversaryRecipe> own) {
  const Json json = Json::parse(task);
  if (!json.at("has_files").get<bool>()) return outcome_of(json, own);
  const auto begun = std::filesystem::file_time_type::clock::now();
  const LoadedFiles loaded;
  Texts texts = outcome_of(json, own);
  Outcome outcome = read_outcome(texts.at(0)).value();
  outcome.loaded = fingerprints_of(loaded, begun);
  texts[0] = write_outcome(outcome);
  return texts;
}

}  // namespace gauntlet
