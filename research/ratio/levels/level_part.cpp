#include "level_part.hpp"

#include <cmath>

#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {
namespace {

Machine with_tick_if(bool wanted, Machine machine) {
  if (wanted) machine.terms.period = std::max(machine.terms.period, 1);
  return machine;
}

// As far as the tracer looked.
int horizon_of(const Machine& machine) {
  Number horizon = 2;
  for (const Place& place : machine.places) {
    for (const TreeNode& node : place.nodes) {
      const Fork* fork = std::get_if<Fork>(&node);
      if (const auto* test = fork == nullptr ? nullptr : std::get_if<TimeTest>(&fork->test))
        horizon = max(horizon, min(ceil(max(test->gap, -test->gap)) + 1, kFarthestHorizon));
    }
  }
  return static_cast<int>(horizon.to_integer().value());
}

Arena arena_for(const Machine& machine, const TracedPlayer& trace) {
  if (!keeps_only_offers(machine))
    throw Untraceable("it remembers a sum or a multiple of weights, which has no level");
  if (machine.terms.period == trace.machine.terms.period) return trace.arena;
  const auto refuse = [](const auto&...) { throw Untraceable("its times do not fit into slots"); };
  return explore(machine, horizon_of(machine), false, refuse, [&](std::size_t positions) {
    throw_if_interrupted();
    if (positions > kMostTracedPositions) refuse();
  });
}

}  // namespace

LevelPart::LevelPart(const TracedPart& part, Shift its_shift, int depth, bool positive_weights)
    : traced(part),
      shift(std::move(its_shift)),
      machine(with_tick_if(depth > 0, part.trace.machine)),
      arena(arena_for(machine, part.trace)),
      course(machine, arena, depth > 0),
      rules{{}, shift.step(), depth, positive_weights} {}

Patterns LevelPart::least_patterns() const {
  const int modulus = machine.terms.modulus;
  return {std::max(modulus, reach_for_real_weights(machine, rules.step)), modulus};
}

bool LevelPart::play_on(const Patterns& patterns) {
  if (patterns.reach > kLongestReach || patterns.modulus > kLongestReach)
    throw Untraceable("it tells apart levels that differ by more than " + grouped(kLongestReach));
  rules.patterns = patterns;
  try {
    game.emplace(machine, course, rules);
    return true;
  } catch (const NeedsMoreReach&) {
    return false;
  }
}

// Averaged over the shifts, a rounded weight is from rho / base to rho times the real one, where
// rho is the mean of base^-u. The checker has the exact values.
Number LevelPart::worth(bool with_all_shifts) const {
  const Number lost = 1 - 1 / rules.step;
  Number kept = lost / (shift.shifts * (shift.base - 1));
  if (!traced.shift) {
    kept = with_all_shifts ? 1 : 1 / shift.base;
  } else if (with_all_shifts) {
    const double logarithm = shift.shifts * std::log1p((shift.base - 1).to_double());
    kept = Number(std::llround(lost.to_double() / logarithm * kGridOfLevels) - 1, kGridOfLevels);
  }
  return floor(traced.share * kept * kGridOfLevels) / kGridOfLevels;
}

}  // namespace gauntlet::bounding
