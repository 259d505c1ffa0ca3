#include "bar_bounds.hpp"

#include <fmt/format.h>

#include <gauntlet/research/ratio/bars/bar_game.hpp>
#include <gauntlet/research/ratio/job_arena.hpp>
#include <gauntlet/research/ratio/tunables.hpp>
#include <gauntlet/research/ratio/witness/timetable.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {
namespace {

class BarBounds {
 public:
  BarBounds(const TracedPlayer& trace, const Aim& aim, Findings& findings, Statistics& statistics,
            Trials& trials)
      : machine_(trace.machine),
        aim_(aim),
        findings_(findings),
        statistics_(statistics),
        trials_(trials),
        game_(trace.machine, trace.horizon) {}

  // Returns why the gap stays open.
  std::string run() {
    // Each play that beats a ratio gives the next one to try (Dinkelbach, 1967).
    Tally tally = game_.rules().even();
    while (const auto play = statistics_.time("bars", [&] { return game_.beat(tally); })) {
      statistics_.time("worst instance", [&] {
        if (!try_play(*play, 1)) try_near_ties(*play);
      });
      trials_.play_best();
      tally = play->tally;
      worst_ = play;
      if (findings_.is_unbounded()) return "";
      if (tally.player == 0) {
        try_more_rounds();
        return findings_.is_unbounded() ? "" : "counting the jobs above each bar gives no bound";
      }
    }
    ratio_ = game_.rules().ratio_of(tally);
    if (const auto fault = statistics_.time("exact proof", [&] { return certify(); }))
      return "the checker refused the proof: " + *fault;

    if (!has_closed()) try_more_rounds();
    if (!has_closed()) trials_.ask_for_second_opinion();
    return has_closed() ? "" : "no instance was found that meets the bound at each bar";
  }

 private:
  [[nodiscard]] bool has_closed() const {
    const Ratio& lower = trials_.lower();
    return ratio_ && lower >= *ratio_ / (1 + aim_.gap) &&
           (!aim_.target || *ratio_ <= *aim_.target || lower > *aim_.target);
  }

  std::optional<std::string> certify() {
    const WrittenProof proof = game_.proof();
    statistics_.note("bars", fmt::format("{} of {} zones, {}", grouped(proof.positions.size()),
                                         grouped(game_.arena().positions.size()),
                                         counted(proof.potentials.size(), "table")));
    Evidence evidence = evidence_of_bound(machine_.terms, machine_json(machine_),
                                          proof_json(machine_, proof), ratio_.value());
    std::optional<std::string> fault = findings_.fault_in(evidence);
    if (!fault) findings_.keep(std::move(evidence));
    return fault;
  }

  // Says whether any weights follow it. It may order two heavy jobs one way, and then the other.
  bool try_play(const BarPlay& play, std::size_t rounds) {
    const std::optional<Witness> witness =
        witness_of(machine_, game_.arena(), play.with_rounds(rounds), aim_.gap / 4);
    if (!witness) return false;
    statistics_.note("worst instance", counted(witness->instance.size(), "job"));
    trials_.try_on_machine(witness->instance);
    if (witness->family) trials_.try_family(*witness->family);
    return true;
  }

  // At its times, another order of the weights on each side of the bar is often as bad.
  void try_near_ties(const BarPlay& play) {
    std::optional<Instance> jobs = lay_out(machine_, game_.arena(), play.steps);
    if (!jobs || machine_.terms.has_unit_weights()) return;
    for (Offer& job : *jobs) job.weight = play.heavy[job.id] ? 1 : 0;
    trials_.try_on_machine(*jobs);
    const Number bar = pow(Number(10), 2 + floor_log10(jobs->size() / aim_.gap));
    for (int order = 0; order < kOrdersOfNearTies; ++order) {
      for (Offer& job : *jobs)
        job.weight = (play.heavy[job.id] ? bar : 0) + 1 + dice_.below(jobs->size());
      trials_.try_on_machine(*jobs);
    }
  }

  // The longest may be too much for the exact optimum, so they grow until that gains nothing.
  void try_more_rounds() {
    if (!worst_ || worst_->first == worst_->last) return;
    const std::size_t most = kLongestWalkWithSlack / (worst_->last - worst_->first);
    for (std::size_t rounds = kFirstRoundsOfPlay;; rounds *= 4) {
      const Ratio before = trials_.best();
      statistics_.time("worst instance", [&] { try_play(*worst_, std::min(rounds, most)); });
      trials_.play_best();
      if (has_closed() || trials_.best() == before || rounds >= most) return;
    }
  }

  const Machine& machine_;
  const Aim& aim_;
  Findings& findings_;
  Statistics& statistics_;
  Trials& trials_;
  BarGame game_;
  std::optional<BarPlay> worst_;
  std::optional<Number> ratio_;
  Dice dice_{1};
};

}  // namespace

Narrowed narrow_by_bars(const TracedPlayer& trace, const Aim& aim, Findings& findings,
                        Statistics& statistics, Trials& trials) {
  Narrowed result{"time ran out while jobs were being counted at each bar"};
  try {
    runs_within(aim, result, [&] {
      result.why_open = BarBounds(trace, aim, findings, statistics, trials).run();
    });
  } catch (const OutOfReach&) {
    result.why_open = "its game is too large to count the jobs above each bar";
  }
  return result;
}

}  // namespace gauntlet::bounding
