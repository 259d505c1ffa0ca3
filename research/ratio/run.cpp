#include "run.hpp"

#include <algorithm>
#include <thread>

#include <fmt/format.h>

#include <gauntlet/checker/checker.hpp>
#include <gauntlet/engine/number/rounding_up.hpp>
#include <gauntlet/engine/stop.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/hosts/compiler.hpp>
#include <gauntlet/players/hidden_coin.hpp>
#include <gauntlet/players/source.hpp>
#include <gauntlet/research/ratio/pattern/finding.hpp>
#include <gauntlet/research/ratio/proof/writing.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/research/ratio/tunables.hpp>
#include <gauntlet/support/deadline.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {
namespace {

constexpr const char* kCutShort = "cut short, since time ran out";

std::optional<std::string> fault_of_certificate(const std::string& certificate) {
  try {
    const checker::Verdict verdict = checker::check(certificate);
    return verdict.valid ? std::nullopt : std::optional(verdict.fault);
  } catch (const checker::Unreadable& error) {
    return std::string("it ") + error.what();
  }
}

// A player that is slow to start may leave the search no time, and one interval shows no coin.
Game game_on_rising_weights(const PlayerRecipe& recipe) {
  constexpr Id kOffers = 128;
  Instance instance;
  for (Id id = 0; id < kOffers; ++id) {
    const Number release = Number(id) / kOffers;
    instance.push_back({id, release, release + 1, 1, id + 1});
  }
  return play_instance(instance, *recipe.create(), recipe.name);
}

}  // namespace

RatioRun::RatioRun(const PlayerRecipe& recipe, const RatioOptions& options, Searcher search,
                   const Listener& listener, std::function<bool()> is_beaten)
    : recipe_(recipe),
      options_(options),
      search_(std::move(search)),
      is_beaten_(std::move(is_beaten)),
      seconds_(options.seconds),
      listener_(listener),
      progress_(listener),
      findings_(recipe, terms_for(options, recipe), fault_of_certificate) {
  // The budget does not pay for compiling.
  for (const auto& source : recipe.sources) {
    if (!source->cpp_file.empty()) compile_for_audit(source->cpp_file);
  }
  start_ = Clock::now();
}

RatioBounds RatioRun::run(const std::function<void()>& steps) {
  const auto cut_short = [&](const std::string& why) {
    result_.reason += result_.reason.empty() ? why : "; then " + why;
  };
  try {
    steps();
    // A machine has been played beside the player, which would have shown a coin.
    const Evidence& evidence = findings_.evidence();
    if (evidence.machine.empty() && evidence.levels.empty() && evidence.parts.empty() &&
        !recipe_.assume_deterministic && !has_dropped_out_)
      look_for_coin();
  } catch (const Interrupted&) {
    result_.interrupted = true;
    cut_short("it was interrupted");
  } catch (const std::bad_alloc&) {
    cut_short("memory ran out");
  } catch (const std::system_error& error) {
    // As when there is no room for the stack of a thread.
    if (error.code() != std::errc::resource_unavailable_try_again) throw;
    cut_short("memory ran out");
  }
  return report();
}

Clock::time_point RatioRun::end_but_after(Seconds least) const {
  return std::max(deadline_after(start_, seconds_), deadline_after(Clock::now(), least));
}

void RatioRun::look_for_coin() {
  const PlayerRecipe& fresh = findings_.untouched_recipe();
  const bool found_little = findings_.worst().sets.size() == 1;
  const bool was_in_time = statistics_.time("coin check", [&] {
    return ends_before(end_but_after(kShortestCoinCheck), [&] {
      refuse_hidden_coin(fresh, found_little ? game_on_rising_weights(fresh) : findings_.worst());
    });
  });
  if (!was_in_time) statistics_.note("coin check", kCutShort);
}

void RatioRun::drop_out() {
  has_dropped_out_ = true;
  explain("another candidate seemed better");
}

void RatioRun::explain(std::string reason) {
  if (result_.reason.empty()) result_.reason = std::move(reason);
}

RatioRun::Tracing RatioRun::prove() {
  try {
    try {
      return prove_whole();
    } catch (const HasLevels&) {
      return prove_with_levels();
    }
  } catch (const Untraceable& error) {
    withdraw(error.what());
  }
  return Tracing::kImpossible;
}

RatioRun::Tracing RatioRun::prove_whole() {
  Tracer tracer(recipe_);
  if (findings_.worst().score.probabilities.size() >= kBranchesForPartsFirst) prove_by_parts();
  // Only the whole has a written proof.
  if (have_bounds_met() && !options_.target && !options_.explain) return Tracing::kDone;
  try {
    // A third of the time is left for `search`.
    const std::optional<TracedPlayer> trace = traced(
        tracer, std::nullopt, deadline_after(start_, std::max(seconds_ * 2 / 3, kShortestTracing)));
    if (trace) narrow_fully(*trace);
    if (!trace) explain("time ran out while its code was being traced");
    prove_by_parts();
    return trace ? Tracing::kDone : Tracing::kOutOfTime;
  } catch (const MemoryGrows& error) {
    result_.reason = error.what();
  }
  prove_by_parts();
  if (!is_in_contest() && !findings_.evidence().ratio) bound_short_instances(tracer);
  return Tracing::kImpossible;
}

std::optional<TracedPlayer> RatioRun::traced(Tracer& tracer, std::optional<std::size_t> most_offers,
                                             Clock::time_point deadline) {
  const auto tell = [&](std::size_t places) {
    progress_.update([&] { return "tracing: " + counted(places, "state"); });
  };
  TracedPlayer trace;
  const bool was_in_time = statistics_.time("tracing", [&] {
    return ends_before(deadline, [&] {
      Terms terms = findings_.terms();
      terms.most_offers = most_offers;
      trace = tracer.trace(terms, tell);
    });
  });
  statistics_.note("tracing",
                   was_in_time ? counted(trace.machine.places.size(), "state") : kCutShort);
  if (!was_in_time) return std::nullopt;
  if (trace.machine.terms.positive_weights && !most_offers) findings_.leave_out_weight_zero();
  if (const auto difference =
          statistics_.time("cross-check", [&] { return difference_from_player(trace); }))
    throw Untraceable(fmt::format("{}: {}", kPlaysOtherwise, *difference));
  if (!trace.failure_at_zero.empty()) failure_at_zero_ = trace.failure_at_zero;
  return trace;
}

std::optional<std::string> RatioRun::difference_from_player(const TracedPlayer& trace) {
  if (!trace.machine.terms.most_offers) {
    const Game& worst = findings_.worst();
    if (auto difference = find_difference(trace.machine, spell_out(worst.sets), worst.score))
      return difference;
  }
  // A slow player gets fewer games.
  std::optional<std::string> difference;
  const bool was_in_time =
      ends_before(deadline_after(Clock::now(), std::max(seconds_ / 6, kShortestCrossCheck)), [&] {
        difference =
            find_difference(trace, recipe_, findings_.untouched_recipe(), kGamesBesideMachine);
      });
  statistics_.note("cross-check",
                   was_in_time ? "up to " + counted(kGamesBesideMachine, "game") : kCutShort);
  return difference;
}

void RatioRun::withdraw(std::string reason) {
  result_.reason = std::move(reason);
  result_.proof_text = result_.proof_latex = result_.proof_summary = result_.proof_certificate = "";
  result_.proof_ratio.reset();
  findings_.drop_evidence();
}

bool RatioRun::have_bounds_met() const {
  const std::optional<Number>& upper = findings_.evidence().ratio;
  return upper && lower() >= Ratio(*upper, 1 + options_.gap);
}

Aim RatioRun::aim_until(Clock::time_point deadline) {
  const auto should_leave = [this] {
    progress_.update([&] { return tell_progress(); });
    // Once the bounds have met, only the table is missing, and the candidate may yet be the best.
    return is_in_contest() && !have_bounds_met() && is_beaten_();
  };
  const std::size_t threads =
      options_.threads == 0 ? std::thread::hardware_concurrency() : options_.threads;
  return {options_.gap,
          options_.target,
          deadline,
          threads > 1,
          should_leave,
          [this](const std::string& text) { listener_.warn(text); },
          {}};
}

std::string RatioRun::tell_progress() const {
  const Evidence& evidence = findings_.evidence();
  return fmt::format("ratio at least {}{} after {:.0f} s", numeral(findings_.worst().ratio()),
                     evidence.ratio && !evidence.most_offers
                         ? " and at most " + decimal_above(*evidence.ratio)
                         : "",
                     Seconds(Clock::now() - start_).count());
}

void RatioRun::narrow_fully(const TracedPlayer& trace) {
  Aim aim = aim_until(deadline_after(start_, seconds_));
  aim.second_opinion = [&]() -> std::optional<Instance> {
    const PlayerRecipe machine{recipe_.name,
                               [&](ProcessPool*) { return player_of(trace.machine); }};
    const auto game = searched(machine, std::min(seconds_ / 30, kUsualSearch), options_.threads);
    return game ? std::optional(spell_out(game->sets)) : std::nullopt;
  };
  if (options_.explain)
    aim.explain = std::bind_front(&RatioRun::put_in_words, this, std::cref(trace.machine));
  const Narrowed narrowed = narrow(trace, aim, findings_, statistics_);
  result_.reason = narrowed.why_open;
  if (result_.proof_text.empty() && result_.why_no_proof.empty())
    result_.why_no_proof = narrowed.why_no_proof;
  if (narrowed.has_left) drop_out();
}

void RatioRun::put_in_words(const Machine& machine, const Partition* closed,
                            const Partition* within_target) {
  if (closed != nullptr && !is_in_contest() && findings_.worst().sets.size() > 1) {
    statistics_.time("pattern", [&] {
      ends_before(end_but_after(kShortestExplanation), [&] {
        result_.pattern = patterns::tell_worst_case(*closed, lower().finite().value(),
                                                    findings_.untouched_recipe());
      });
    });
  }
  const Number upper = findings_.evidence().ratio.value();
  const bool has_room = options_.target && *options_.target > upper;
  std::vector<const Partition*> partitions;
  if (has_room && within_target != nullptr) partitions.push_back(within_target);
  if (closed != nullptr) partitions.push_back(closed);
  if (partitions.empty()) return;
  written::Proof proof{"time ran out while it was being shortened"};
  statistics_.time("written proof", [&] {
    ends_before(end_but_after(kShortestExplanation), [&] {
      proof = written::write_proof(recipe_.name, machine, partitions,
                                   has_room ? *options_.target : upper, findings_);
    });
  });
  statistics_.note("written proof", proof.why_none.empty() ? counted(proof.rows, "row")
                                                           : "left out: " + proof.why_none);
  result_.why_no_proof = std::move(proof.why_none);
  result_.proof_text = std::move(proof.text);
  result_.proof_latex = std::move(proof.latex);
  result_.proof_summary = std::move(proof.summary);
  result_.proof_ratio = proof.evidence.ratio;
  if (!result_.proof_ratio) return;
  if (*result_.proof_ratio == upper) return findings_.keep(std::move(proof.evidence));
  result_.proof_certificate = findings_.certificate(proof.evidence);
}

void RatioRun::bound_short_instances(Tracer& tracer) {
  const Clock::time_point deadline = std::min(deadline_after(start_, seconds_ * 2 / 3),
                                              deadline_after(Clock::now(), seconds_ / 6));
  try {
    for (std::size_t offers = 2; offers <= kMostOffersOfShortInstances; ++offers) {
      const std::optional<TracedPlayer> trace = traced(tracer, offers, deadline);
      if (!trace) return;
      narrow(*trace, aim_until(deadline), findings_, statistics_);
      if (findings_.evidence().most_offers != offers) return;
    }
  } catch (const MemoryGrows&) {
    // The bound for one offer fewer stands.
  }
}

std::optional<Game> RatioRun::searched(const PlayerRecipe& recipe, Seconds seconds,
                                       std::size_t threads, const Listener& listener) {
  RatioOptions budget = options_;
  budget.seconds = std::max(
      std::min<Seconds>(seconds, deadline_after(start_, seconds_) - Clock::now()), kShortestSearch);
  budget.threads = threads;
  PlayerRecipe player = recipe;
  player.assume_deterministic = true;  // `run` looks for a coin, once
  // A search that is stopped returns the worst that it has found.
  std::optional<Game> game;
  statistics_.time("search", [&] {
    ends_before(deadline_after(Clock::now(), budget.seconds + kTimeForLastGame),
                [&] { game = search_(player, budget, findings_.terms(), listener); });
  });
  return game;
}

void RatioRun::search_real_player(Seconds seconds) {
  if (findings_.is_unbounded()) return;
  const Listener listener{{},
                          [&](const std::string& line) { progress_.update([&] { return line; }); }};
  const PlayerRecipe& fresh = findings_.untouched_recipe();
  const auto plays_alike = [&](const Game& game) {
    bool is_alike = true;
    ends_before(end_but_after(kTimeForLastGame), [&] {
      const Instance instance = spell_out(game.sets);
      const Score again = findings_.try_instance(instance);
      if (again.takes != game.score.takes) refuse_hidden_coin(fresh, instance, again);
      is_alike = again.takes == game.score.takes;
    });
    return is_alike;
  };
  std::optional<Game> game;
  try {
    // The static variables of a plug-in may be what stopped the tracer, and threads would share
    // them.
    game = searched(recipe_, seconds, recipe_.plugin_timeout ? 1 : options_.threads, listener);
    if (!game) return;
  } catch (const PlayerError&) {
    // Any fault but the one below will show again.
  }
  if (game && plays_alike(*game)) return;
  // Global variables have carried one game into the next.
  if ((game = searched(fresh, seconds, 1, listener))) plays_alike(*game);
}

RatioBounds RatioRun::report() {
  const Evidence& evidence = findings_.evidence();
  const Game& game = findings_.worst();
  const bool speaks_of_game =
      evidence.ratio && game.sets.size() <= evidence.most_offers.value_or(game.sets.size());
  if (speaks_of_game && game.ratio() > *evidence.ratio) {
    withdraw(
        "a real game beats the bound of the traced automaton, so the code does something that the "
        "tracer did not see");
  }
  if (have_bounds_met() && !evidence.parts.empty()) result_.reason.clear();
  result_.game = game;
  Terms terms = findings_.terms();
  result_.instance_class = terms.instance_class;
  result_.scope = tell_scope(terms);
  result_.weight_function = spelling_of(terms.weight_function);
  if (terms.instance_class == InstanceClass::kJobs) result_.flexible = terms.flexible;
  result_.simultaneous = terms.simultaneous;
  result_.unbounded = findings_.is_unbounded();
  if (evidence.ratio) {
    const bool has_condition = evidence.positive_weights && !terms.positive_weights;
    terms.positive_weights = evidence.positive_weights;
    terms.most_offers = evidence.most_offers;
    const std::string scope = tell_scope(terms);
    if (evidence.most_offers) {
      result_.short_instances = {*evidence.most_offers, *evidence.ratio, scope};
    } else {
      result_.upper = evidence.ratio;
      result_.upper_with_all_shifts = evidence.with_all_shifts;
      result_.holds_for = scope;
    }
    if (has_condition) {
      result_.notes = {fmt::format(
          "The upper bound speaks of positive weights only, since the player fails on 0: {}.",
          failure_at_zero_)};
    }
  }
  if (result_.unbounded)
    result_.reason = evidence.family.empty() ? "on this instance its expected gain is 0"
                                             : evidence.family_in_words;
  if (has_upper_bounds(terms)) result_.certificate = findings_.certificate(evidence);
  result_.statistics = fmt::format("Stages for {}:\n{}", printable(recipe_.name),
                                   statistics_.table(Clock::now() - start_));
  return std::move(result_);
}

}  // namespace gauntlet::bounding
