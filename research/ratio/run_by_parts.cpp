// The steps of a run that take a mixture apart. One with a shifted part has no others.
#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/number/rounding_up.hpp>
#include <gauntlet/engine/stop.hpp>
#include <gauntlet/research/ratio/levels/level_proof.hpp>
#include <gauntlet/research/ratio/part_bounds.hpp>
#include <gauntlet/research/ratio/run.hpp>
#include <gauntlet/support/deadline.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {

std::vector<TracedPart> RatioRun::traced_parts(Clock::time_point deadline) {
  const auto tell = [&](std::size_t places) {
    progress_.update([&] { return "tracing: " + counted(places, "state"); });
  };
  std::vector<TracedPart> parts;
  const auto trace = [&] { parts = trace_parts(recipe_, findings_.terms(), tell); };
  if (!statistics_.time("tracing parts", [&] { return ends_before(deadline, trace); })) return {};
  std::size_t places = 0;
  for (const TracedPart& part : parts) {
    places += part.trace.machine.places.size();
    if (part.trace.failure_at_zero.empty()) continue;
    findings_.leave_out_weight_zero();
    failure_at_zero_ = part.trace.failure_at_zero;
  }
  statistics_.note("tracing parts",
                   counted(parts.size(), "part") + ", " + counted(places, "state"));
  const auto differs = [&] {
    const Game& worst = findings_.worst();
    std::optional<std::string> difference =
        find_difference(parts, spell_out(worst.sets), worst.score);
    ends_before(deadline_after(Clock::now(), std::max(seconds_ / 12, kShortestCrossCheck)), [&] {
      if (difference) return;
      difference =
          find_difference(parts, recipe_, findings_.untouched_recipe(), kGamesBesideMachine);
    });
    return difference;
  };
  if (const auto difference = statistics_.time("cross-check", differs))
    throw Untraceable(fmt::format("{}: {}", kPlaysOtherwise, *difference));
  return parts;
}

Clock::time_point RatioRun::deadline_for_parts() const {
  return std::min(deadline_after(Clock::now(), std::max(seconds_ / 4, kShortestForParts)),
                  end_but_after(kShortestForParts));
}

void RatioRun::combine_parts(const std::vector<TracedPart>& parts, Clock::time_point deadline) {
  const std::optional<Evidence> evidence = statistics_.time("bounds of parts", [&] {
    const PartBounds plain = bound_by_parts(parts, aim_until(deadline), findings_);
    std::vector<TracedPart> shifted;
    for (const TracedPart& part : parts) {
      if (part.shift && plain.earned > 0) shifted.push_back(part);
    }
    if (shifted.empty()) return plain.evidence();
    Statistics unused;
    return plain.evidence(prove_on_levels(shifted, false, deadline_for_parts(), unused).evidence);
  });
  if (!evidence) return;
  const Number ratio = evidence->ratio.value();
  statistics_.note("bounds of parts", "at most " + decimal_above(ratio));
  if (ratio <= findings_.evidence().ratio.value_or(ratio) && !findings_.fault_in(*evidence))
    findings_.keep(*evidence);
}

void RatioRun::prove_by_parts() {
  if (std::exchange(has_tried_parts_, true) || findings_.terms().has_jobs() || has_dropped_out_ ||
      findings_.is_unbounded() || have_bounds_met())
    return;
  const Clock::time_point deadline = deadline_for_parts();
  try {
    if (!is_plain_mixture(recipe_)) return;
    const std::vector<TracedPart> parts = traced_parts(deadline);
    if (parts.size() > 1) combine_parts(parts, deadline);
  } catch (const MemoryGrows&) {
    // So does that of the whole, which will be said.
  }
}

RatioRun::Tracing RatioRun::prove_with_levels() {
  if (!findings_.terms().has_free_weights_and_no_jobs()) {
    explain(
        "a shifted player is proved only on equal and monotone intervals, with any weights and no "
        "on_wake");
    return Tracing::kImpossible;
  }
  // The lower bound is left to `search`, which gets the last sixth.
  const Clock::time_point deadline = deadline_after(
      start_, std::max(is_in_contest() ? seconds_ : seconds_ * 5 / 6, kShortestTracing));
  const std::vector<TracedPart> parts = traced_parts(deadline);
  if (parts.empty()) {
    explain("time ran out while its code was being traced");
    return Tracing::kOutOfTime;
  }

  progress_.update([] { return "solving its game on levels"; });
  auto [evidence, obstacle] = prove_on_levels(parts, true, deadline, statistics_);
  if (evidence.ratio) {
    const auto fault =
        statistics_.time("checker", [&, &proved = evidence] { return findings_.fault_in(proved); });
    if (fault) obstacle = "the checker refused the proof: " + *fault;
    if (!fault) findings_.keep(std::move(evidence));
  }
  // On levels, a part that is not shifted loses up to the base.
  combine_parts(parts, deadline_for_parts());
  if (!findings_.evidence().ratio) {
    explain(obstacle);
    return Clock::now() < deadline ? Tracing::kImpossible : Tracing::kOutOfTime;
  }
  search_real_player(kShortestSearch);
  if (!is_in_contest() && !have_bounds_met())
    search_real_player(std::max(kUsualSearch, seconds_ / 6));
  const Game& worst = findings_.worst();
  if (const auto difference = find_difference(parts, spell_out(worst.sets), worst.score)) {
    withdraw(fmt::format("{}: {}", kPlaysOtherwise, *difference));
    return Tracing::kImpossible;
  }
  if (!have_bounds_met()) {
    explain(!obstacle.empty() ? obstacle
                              : "a proof on rounded weights need not be tight, and neither need "
                                "the worst instance that a search finds");
  }
  return Tracing::kDone;
}

}  // namespace gauntlet::bounding
