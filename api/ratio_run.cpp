#include "ratio_run.hpp"

#include <algorithm>
#include <thread>

#include <fmt/format.h>

#include <gauntlet/api/search.hpp>
#include <gauntlet/checker/checker.hpp>
#include <gauntlet/engine/number/rounding_up.hpp>
#include <gauntlet/engine/stop.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/hosts/compiler.hpp>
#include <gauntlet/players/source.hpp>
#include <gauntlet/support/deadline.hpp>
#include <gauntlet/support/text.hpp>

#include "hidden_coin.hpp"
#include "ratio_contest.hpp"

namespace gauntlet {
namespace {

using bounding::OutOfTime;
using bounding::TracedPlayer;

constexpr Seconds kShortestTracing(3);
constexpr Seconds kShortestSearch(0.2);
constexpr std::size_t kGamesBesideMachine = 40;
constexpr std::size_t kMostOffersOfShortInstances = 12;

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
  return bounding::play_instance(instance, *recipe.create(), recipe.name);
}

}  // namespace

RatioRun::RatioRun(const PlayerRecipe& recipe, const RatioOptions& options,
                   const Listener& listener, std::function<void()> leave_if_beaten)
    : recipe_(recipe),
      options_(options),
      leave_if_beaten_(std::move(leave_if_beaten)),
      seconds_(options.seconds),
      progress_(listener),
      findings_(recipe, options.instance_class, fault_of_certificate) {
  // The budget does not pay for compiling.
  for (const auto& source : recipe.sources) {
    if (!source->cpp_file.empty()) compile_for_audit(source->cpp_file);
  }
  start_ = Clock::now();
}

RatioBounds RatioRun::run(const std::function<void()>& steps) {
  try {
    steps();
    // A machine has been played beside the player, which would have shown a coin.
    if (findings_.evidence().machine.empty() && !recipe_.assume_deterministic) {
      const PlayerRecipe& fresh = findings_.untouched_recipe();
      const bool found_little = findings_.worst().sets.size() == 1;
      refuse_hidden_coin(fresh, found_little ? game_on_rising_weights(fresh) : findings_.worst());
    }
  } catch (const Interrupted&) {
    result_.interrupted = true;
    result_.reason += result_.reason.empty() ? "it was interrupted" : "; then it was interrupted";
  }
  return report();
}

void RatioRun::explain(std::string reason) {
  if (result_.reason.empty()) result_.reason = std::move(reason);
}

RatioRun::Tracing RatioRun::prove() {
  try {
    bounding::Tracer tracer(recipe_);
    try {
      // A third of the time is left for `search`.
      narrow_fully(traced(tracer, std::nullopt,
                          deadline_after(start_, std::max(seconds_ * 2 / 3, kShortestTracing))));
      return Tracing::kDone;
    } catch (const bounding::MemoryGrows& error) {
      result_.reason = error.what();
      if (!is_in_contest()) bound_short_instances(tracer);
    }
  } catch (const bounding::Untraceable& error) {
    result_.reason = error.what();
    findings_.drop_evidence();
  } catch (const OutOfTime&) {
    explain("time ran out while its code was being traced");
    return Tracing::kOutOfTime;
  }
  return Tracing::kImpossible;
}

TracedPlayer RatioRun::traced(bounding::Tracer& tracer, std::optional<std::size_t> most_offers,
                              Clock::time_point deadline) {
  TracedPlayer trace = tracer.trace(options_.instance_class, most_offers, [&](std::size_t places) {
    throw_if_interrupted();
    if (Clock::now() > deadline) throw OutOfTime();
    progress_.update([&] { return "tracing: " + counted(places, "state"); });
  });
  if (const auto difference =
          find_difference(trace, recipe_, findings_.untouched_recipe(), kGamesBesideMachine)) {
    throw bounding::Untraceable(fmt::format("{}: {}", bounding::kPlaysOtherwise, *difference));
  }
  result_.notes.clear();
  if (!trace.first_float.empty()) result_.notes.push_back(tell_floats(trace));
  if (trace.machine.terms.positive_weights) {
    result_.notes.emplace_back(
        "It divides by a weight, so the upper bound speaks of positive weights only.");
  }
  return trace;
}

bool RatioRun::have_bounds_met() const {
  const std::optional<Number>& upper = findings_.evidence().ratio;
  return upper && lower() >= Ratio(*upper, 1 + options_.gap);
}

bounding::Aim RatioRun::aim_until(Clock::time_point deadline) {
  const auto heartbeat = [this] {
    throw_if_interrupted();
    // Once the bounds have met, only the table is missing, and the candidate may yet be the best.
    if (is_in_contest() && !have_bounds_met()) leave_if_beaten_();
    progress_.update([&] { return tell_progress(); });
  };
  const std::size_t threads =
      options_.threads == 0 ? std::thread::hardware_concurrency() : options_.threads;
  return {options_.gap, options_.target, deadline, threads > 1, heartbeat, {}};
}

std::string RatioRun::tell_progress() const {
  const bounding::Evidence& evidence = findings_.evidence();
  return fmt::format("ratio at least {}{} after {:.0f} s", numeral(findings_.worst().ratio()),
                     evidence.ratio && !evidence.most_offers
                         ? " and at most " + decimal_above(*evidence.ratio)
                         : "",
                     Seconds(Clock::now() - start_).count());
}

void RatioRun::narrow_fully(const TracedPlayer& trace) {
  bounding::Aim aim = aim_until(deadline_after(start_, seconds_));
  aim.second_opinion = [&] {
    const PlayerRecipe machine{recipe_.name,
                               [&](ProcessPool*) { return player_of(trace.machine); }};
    return spell_out(
        searched(machine, std::min(seconds_ / 30, kUsualSearch), options_.threads).sets);
  };
  const bounding::Narrowed narrowed = narrow(trace, aim, findings_);
  result_.reason = narrowed.why_open;
  if (!narrowed.table) return;
  result_.proof_text = as_text(*narrowed.table);
  result_.proof_latex = as_latex(*narrowed.table);
}

void RatioRun::bound_short_instances(bounding::Tracer& tracer) {
  const Clock::time_point deadline = std::min(deadline_after(start_, seconds_ * 2 / 3),
                                              deadline_after(Clock::now(), seconds_ / 6));
  try {
    for (std::size_t offers = 2; offers <= kMostOffersOfShortInstances; ++offers) {
      narrow(traced(tracer, offers, deadline), aim_until(deadline), findings_);
      if (findings_.evidence().most_offers != offers) return;
    }
  } catch (const bounding::MemoryGrows&) {
    // The bound for one offer fewer stands.
  }
}

Game RatioRun::searched(const PlayerRecipe& recipe, Seconds seconds, std::size_t threads,
                        const Listener& listener) const {
  SearchOptions options;
  options.instance_class = options_.instance_class;
  options.seconds = std::max(
      std::min<Seconds>(seconds, deadline_after(start_, seconds_) - Clock::now()), kShortestSearch);
  options.sliver = min(options_.gap / 4, options.sliver);
  options.threads = threads;
  PlayerRecipe player = recipe;
  player.assume_deterministic = true;  // `run` looks for a coin, once
  return search(player, options, listener).game;
}

void RatioRun::search_real_player(Seconds seconds) {
  if (findings_.is_unbounded()) return;
  const Listener listener{{},
                          [&](const std::string& line) { progress_.update([&] { return line; }); }};
  Instance instance;
  try {
    // The static variables of a plug-in may be what stopped the tracer, and threads would share
    // them.
    const Game game =
        searched(recipe_, seconds, recipe_.plugin_timeout ? 1 : options_.threads, listener);
    instance = spell_out(game.sets);
    if (findings_.try_instance(instance, &game.score)) return;
  } catch (const PlayerError&) {
    // Any fault but the one below will show again.
  }
  const PlayerRecipe& fresh = findings_.untouched_recipe();
  if (!instance.empty())
    refuse_hidden_coin(fresh, bounding::play_instance(instance, *fresh.create(), fresh.name));
  // Global variables have carried one game into the next.
  findings_.try_instance(spell_out(searched(fresh, seconds, 1, listener).sets));
}

RatioBounds RatioRun::report() {
  const bounding::Evidence& evidence = findings_.evidence();
  const Game& game = findings_.worst();
  const bool speaks_of_game =
      evidence.ratio && game.sets.size() <= evidence.most_offers.value_or(game.sets.size());
  if (speaks_of_game && game.ratio() > *evidence.ratio) {
    result_.reason =
        "a real game beats the bound of the traced machine, so the code does something that the "
        "tracer did not see";
    result_.proof_text = result_.proof_latex = "";
    findings_.drop_evidence();
  }
  result_.game = game;
  result_.instance_class = options_.instance_class;
  result_.unbounded = findings_.is_unbounded();
  if (evidence.ratio && evidence.most_offers)
    result_.short_instances = {*evidence.most_offers, *evidence.ratio};
  if (!evidence.most_offers) result_.upper = evidence.ratio;
  if (!evidence.ratio && evidence.family.empty()) result_.notes.clear();
  if (result_.unbounded)
    result_.reason = evidence.family.empty() ? "on this instance its expected gain is 0"
                                             : evidence.family_in_words;
  if (has_upper_bounds(options_.instance_class)) result_.certificate = findings_.certificate();
  return std::move(result_);
}

}  // namespace gauntlet
