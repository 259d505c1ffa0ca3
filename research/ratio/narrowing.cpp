#include "narrowing.hpp"

#include <algorithm>

#include <gauntlet/research/ratio/bars/bar_bounds.hpp>
#include <gauntlet/research/ratio/bars/bar_rules.hpp>
#include <gauntlet/research/ratio/cone_bounds.hpp>
#include <gauntlet/research/ratio/job_arena.hpp>
#include <gauntlet/research/ratio/tunables.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {
namespace {

// Tries the quick ways first. Each may lose what the next one keeps.
class Narrowing {
 public:
  Narrowing(const TracedPlayer& trace, const Aim& aim, Findings& findings, Statistics& statistics)
      : trace_(trace),
        aim_(aim),
        findings_(findings),
        statistics_(statistics),
        trials_(trace.machine, aim, findings) {}

  Narrowed run() && {
    if (trace_.machine.terms.has_jobs()) {
      narrow_jobs();
    } else if (!trace_.arena_with_ties || !ends_by_cones(*trace_.arena_with_ties)) {
      ends_by_cones(trace_.arena);
    }
    return std::move(result_);
  }

 private:
  void narrow_jobs() {
    if (BarRules::fit(trace_.machine)) {
      result_ = narrow_by_bars(trace_, aim_, findings_, statistics_, trials_);
      if (result_.why_open.empty()) return look_for_written_proof();
      if (is_over()) return give_up();
    }
    std::optional<Arena> arena = arena_of_jobs(true, kMostTracedPositions);
    if (!arena) return give_up();
    if (ends_by_cones(*arena) || trace_.machine.terms.flexible == 0) return;
    if ((arena = arena_of_jobs(false, kMostTracedPositions))) ends_by_cones(*arena);
  }

  // Only cones give one, and only in a small game.
  void look_for_written_proof() {
    if (!aim_.explain || findings_.is_unbounded()) return;
    const std::size_t states = trace_.machine.places.size();
    result_.why_no_proof = "it would be too long. The player has " + counted(states, "state");
    if (states > kMostPlacesInTable) return;
    const std::optional<Arena> arena = arena_of_jobs(true, kMostPositions);
    if (arena || is_over()) result_.why_no_proof = "time ran out while it was being looked for";
    if (!arena) return;
    Aim brief = aim_;
    brief.deadline = std::min(aim_.deadline, deadline_after(Clock::now(), kShortestExplanation));
    narrow_by_cones(trace_.machine, *arena, brief, findings_, statistics_, trials_);
  }

  std::optional<Arena> arena_of_jobs(bool windows_close_early, std::size_t most_positions) {
    std::optional<Arena> arena;
    statistics_.time("zones", [&] {
      runs_within(aim_, result_, [&] {
        arena = job_arena(trace_.machine, trace_.horizon, windows_close_early, most_positions);
      });
    });
    return arena;
  }

  // With no arena for cones.
  void give_up() {
    if (result_.has_left) return;
    if (!is_over() && !findings_.evidence().ratio) throw MemoryGrows(tell_of_too_many_zones());
    if (result_.why_open.empty())
      result_.why_open = "time ran out while its zones were being listed";
    trials_.ask_for_second_opinion();
  }

  // Says whether nothing more need be tried.
  bool ends_by_cones(const Arena& arena) {
    result_ = narrow_by_cones(trace_.machine, arena, aim_, findings_, statistics_, trials_);
    return result_.why_open.empty() || is_over();
  }

  [[nodiscard]] bool is_over() const { return result_.has_left || Clock::now() > aim_.deadline; }

  const TracedPlayer& trace_;
  const Aim& aim_;
  Findings& findings_;
  Statistics& statistics_;
  Trials trials_;
  Narrowed result_;
};

}  // namespace

Narrowed narrow(const TracedPlayer& trace, const Aim& aim, Findings& findings,
                Statistics& statistics) {
  return Narrowing(trace, aim, findings, statistics).run();
}

}  // namespace gauntlet::bounding
