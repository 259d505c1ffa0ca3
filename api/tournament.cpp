#include <algorithm>
#include <map>
#include <mutex>
#include <set>

#include <fmt/format.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <gauntlet/api/adversaries/outside.hpp>
#include <gauntlet/api/adversaries/solved.hpp>
#include <gauntlet/api/tournament/experiment.hpp>
#include <gauntlet/api/tournament/pictures.hpp>
#include <gauntlet/api/tournament/task.hpp>
#include <gauntlet/engine/progress.hpp>
#include <gauntlet/engine/stop.hpp>
#include <gauntlet/engine/threads.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/research/tournament/fingerprints.hpp>
#include <gauntlet/research/tournament/folder.hpp>
#include <gauntlet/research/tournament/outcome_file.hpp>
#include <gauntlet/research/tournament/standings.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

// The files that a SPEC and an adversary's name stand for.
std::vector<std::string> files_named(std::vector<std::string> of_player,
                                     const AdversaryOptions& adversary) {
  if (adversary.recipe) return of_player;
  std::error_code ignored;
  if (names_a_solved_strategy(adversary.name) &&
      std::filesystem::is_regular_file(adversary.name, ignored)) {
    of_player.push_back(adversary.name);
  }
  if (const auto spec = adversary_file(adversary.name); spec && spec->file != adversary.name)
    of_player.push_back(spec->file);  // named with a class or parameters
  return of_player;
}

void check_entering(const AdversaryOptions& adversary) {
  try {
    check_options(adversary);
  } catch (const InputError& error) {
    if (!std::string_view(error.what()).starts_with("there is no adversary")) throw;
    throw InputError(fmt::format("{}. A tournament also takes search and ratio", error.what()));
  }
}

// Checks every name and number before anything is played or written.
std::vector<Standing> unplayed_standings(const Experiment& experiment,
                                         std::span<const AdversaryRecipe> own,
                                         Fingerprints& fingerprints) {
  std::vector<Standing> standings;
  std::optional<PlayerRecipe> player;
  std::optional<Number> known_ratio;
  for (Pairing& pairing : pairings(experiment)) {
    const AdversaryOptions adversary =
        adversary_named(pairing.adversary, pairing.delta.value_or(0), own);
    if (pairing.delta) check_entering(adversary);
    if (!player || player->name != pairing.player.spec) {
      player = parse_player(pairing.player.spec);
      known_ratio = player->known_ratio();
    }
    Outcome expected;
    const AdversaryOptions entered = pairing.delta ? adversary : AdversaryOptions();
    const std::vector<std::string> files = files_named(player->files, entered);
    expected.fingerprint = fingerprints.of(
        files, entered.recipe ? std::optional(entered.recipe->version) : std::nullopt);
    if (!files.empty()) expected.loaded.emplace();
    standings.push_back({standings.size() + 1, std::move(pairing), expected, known_ratio});
  }
  return standings;
}

bool can_be_kept(const Outcome& stored, const Standing& standing,
                 const TournamentOptions& options) {
  const auto is_unversioned = [&](const AdversaryRecipe& own) {
    return own.name == standing.pairing.adversary && own.version.empty();
  };
  const bool has_more_time = options.seconds && stored.open_after_seconds &&
                             options.seconds->count() > *stored.open_after_seconds;
  return stored.fingerprint == standing.outcome.fingerprint && !has_more_time &&
         !(options.retry_failed && stored.is_failure()) &&
         !(options.allow_huge && stored.status == Outcome::kRefused) &&
         std::ranges::none_of(options.adversaries, is_unversioned);
}

// For an outcome that does not list what it loaded: whether its files load no others.
class LoneFiles {
 public:
  explicit LoneFiles(const TournamentOptions& options) : options_(options) {}

  bool vouch_for(const Outcome& stored, const Pairing& pairing) {
    // Nor does its bound rest on a trace that followed all of the code.
    if (stored.upper || stored.unbounded) return false;
    const auto [known, is_new] = known_.try_emplace({pairing.player.spec, pairing.adversary});
    if (is_new) known->second = load_no_others(pairing);
    return known->second;
  }

 private:
  [[nodiscard]] bool load_no_others(const Pairing& pairing) const try {
    const LoadedFiles loaded;
    const PlayerRecipe player =
        parse_player(pairing.player.spec, options_.timeout, options_.python);
    if (!player.plugin_timeout) static_cast<void>(player.create());
    AdversaryOptions adversary = adversary_named(pairing.adversary, 0, options_.adversaries);
    adversary.python = options_.python;
    const auto named = files_named(player.files, pairing.delta ? adversary : AdversaryOptions());
    if (pairing.delta) with_file_loaded(adversary);
    return std::ranges::all_of(loaded.names(), [&](const std::string& file) {
      return std::ranges::any_of(named, [&](const std::string& one) {
        std::error_code ignored;
        return std::filesystem::equivalent(file, one, ignored);
      });
    });
  } catch (const PlayerError&) {
    return false;
  }

  const TournamentOptions& options_;
  std::map<std::pair<std::string, std::string>, bool> known_;
};

void for_each_game(std::size_t games, std::size_t threads,
                   const std::function<void(std::size_t)>& work) {
  const int count =
      threads == 0 ? tbb::this_task_arena::max_concurrency() : static_cast<int>(threads);
  const tbb::global_control allowance(tbb::global_control::max_allowed_parallelism, count);
  // Games differ too much in length to be dealt out in blocks.
  std::atomic<std::size_t> next{0};
  const auto do_next = carrying_stop(
      [&](std::size_t /*any*/) { tbb::this_task_arena::isolate([&] { work(next++); }); });
  tbb::task_arena(count).execute(
      [&] { tbb::parallel_for(std::size_t{0}, games, do_next, tbb::simple_partitioner()); });
}

detail::Dispatcher on_threads(std::size_t threads, std::span<const AdversaryRecipe> own) {
  return [threads, own](const Texts& tasks, const auto& collect) {
    for_each_game(tasks.size(), threads,
                  [&](std::size_t task) { collect(task, play_task_among(tasks[task], own)); });
  };
}

void publish(const Tournament& result, const TournamentFolder& folder, std::size_t threads) {
  const auto games = games_to_picture(result.standings, result.ranking, folder);
  for_each_game(games.size(), threads, [&](std::size_t i) {
    throw_if_interrupted();
    draw_into(folder, *games[i]);
  });
  Pictured pictured;
  for (const Standing* game : games) pictured.insert(game->number);
  folder.publish_results(result.standings, result.ranking, pictured);
}

}  // namespace

Tournament tournament(const TournamentOptions& options, const Listener& listener) {
  const StopScope stop(listener.stop);
  check_threads(options.threads);
  const Experiment experiment = complete_experiment(options);
  Fingerprints fingerprints;
  Tournament result{unplayed_standings(experiment, options.adversaries, fingerprints), 0};
  const TournamentFolder folder(options.folder, experiment);

  LoneFiles lone_files(options);
  const auto has_current_files = [&](const Outcome& stored, const Standing& standing) {
    if (!standing.outcome.loaded) return true;
    return stored.loaded ? fingerprints.are_current(*stored.loaded)
                         : lone_files.vouch_for(stored, standing.pairing);
  };
  std::vector<Standing*> to_play;
  Texts tasks;
  for (Standing& standing : result.standings) {
    std::optional<Outcome> stored = folder.find(standing.number);
    if (stored) stored->fingerprint = fingerprints.renewed(stored->fingerprint);
    if (stored && can_be_kept(*stored, standing, options) && has_current_files(*stored, standing)) {
      // Release 0.1.0 did not store this, and knew one condition.
      if (stored->upper && stored->holds_for.empty()) {
        stored->holds_for =
            bounding::tell_scope({parse_class(experiment.instance_class), stored->conditional});
      }
      standing.outcome = *stored;
    } else {
      // Looking for a coin costs about a short game, so it is not done again for each delta.
      const bool differs_only_in_delta =
          !to_play.empty() && to_play.back()->pairing.player == standing.pairing.player &&
          to_play.back()->pairing.adversary == standing.pairing.adversary;
      to_play.push_back(&standing);
      tasks.push_back(write_task(standing.pairing, experiment, options,
                                 !options.assume_deterministic && !differs_only_in_delta,
                                 standing.outcome.loaded.has_value()));
    }
  }

  folder.withdraw_results();
  std::mutex mutex;
  std::set<std::string> saved_meanwhile;
  ProgressLine progress(listener);
  std::size_t finished = result.standings.size() - tasks.size();
  const auto collect = [&](std::size_t task, const Texts& texts) {
    Standing& standing = *to_play.at(task);
    Outcome outcome = read_outcome(texts.at(0)).value();
    const std::string* changed = fingerprints.changed(standing.outcome.fingerprint);
    // No version of the file can vouch for such a game, so the next run plays it again.
    outcome.fingerprint = changed == nullptr ? standing.outcome.fingerprint : kChanged;
    const auto loaded = outcome.loaded.value_or(std::map<std::string, std::string>());
    for (const auto& [file, fingerprint] : loaded) {
      if (changed == nullptr && fingerprint == kChanged) changed = &file;
    }
    folder.store(standing.number, outcome, texts.at(1));
    standing.outcome = outcome;
    const std::scoped_lock lock(mutex);
    if (changed != nullptr && saved_meanwhile.insert(*changed).second) {
      listener.warn(fmt::format(
          "{} was saved during the run, so the results may mix its versions. Run the command again",
          quote(*changed)));
    }
    ++finished;
    result.played += outcome.status == Outcome::kUnfit ? 0 : 1;
    progress.update([&] {
      return fmt::format("{} of {} done", grouped(finished),
                         counted(result.standings.size(), "pairing"));
    });
  };
  (options.dispatcher ? options.dispatcher : on_threads(options.threads, options.adversaries))(
      tasks, collect);

  fail_hidden_coins(result.standings);
  result.ranking = detail::rank_players(result.standings, experiment);
  withdraw_beaten_bounds(result.standings);
  drop_unfit(result.standings, listener);
  if (result.standings.empty()) {
    folder.give_up(finished);
    throw InputError("none of these adversaries fits any of these players");
  }
  publish(result, folder, options.threads);
  return result;
}

std::size_t Tournament::count(Outcome::Status status) const {
  return static_cast<std::size_t>(
      std::ranges::count(standings, status, [](const Standing& s) { return s.outcome.status; }));
}

}  // namespace gauntlet
