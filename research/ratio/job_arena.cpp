#include "job_arena.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include <gauntlet/engine/stop.hpp>

namespace gauntlet::bounding {
namespace {

// For each place and clock, whether a comparison or an event may yet depend on it.
std::vector<std::vector<bool>> clocks_that_matter(const Machine& machine) {
  std::vector<std::vector<bool>> matter;
  for (const Place& place : machine.places) {
    std::vector<bool>& own = matter.emplace_back(kFirstKept, true);
    own.resize(kFirstKept + place.times, false);
    for (const auto& held : place.running) {
      if (held) own[kFirstKept + held->deadline] = true;
    }
    for (const Place::Job& job : place.jobs) own[kFirstKept + job.deadline] = true;
    if (place.alarm) own[kFirstKept + place.alarm->time] = true;
    for (const TreeNode& node : place.nodes) {
      const Fork* fork = std::get_if<Fork>(&node);
      if (const auto* test = fork == nullptr ? nullptr : std::get_if<TimeTest>(&fork->test))
        own[test->later] = own[test->earlier] = true;
    }
  }
  spread_to_sources(machine, matter);
  return matter;
}

Widen extrapolating(const Machine& machine, int horizon) {
  return [steps = horizon * machine.terms.resolution](SymbolicState& position) {
    position.zone.extrapolate(steps);
  };
}

Widen forgetting_dead_clocks(const Machine& machine, int horizon) {
  return [matter = clocks_that_matter(machine),
          extrapolate = extrapolating(machine, horizon)](SymbolicState& position) {
    ClockSources sources;
    for (std::size_t clock = 0; clock < position.zone.size(); ++clock) {
      const bool is_dead = position.place < matter.size() &&
                           clock < matter[position.place].size() && !matter[position.place][clock];
      sources.push_back(is_dead ? std::nullopt : std::optional(clock));
    }
    position.zone.rearrange(sources);
    extrapolate(position);
  };
}

// A zone that lies within another leads to no other node.
void visit_largest_zones(const Machine& machine, const Widen& widen, const Grow& grow,
                         const std::function<void(std::size_t)>& before_position) {
  std::map<SymbolicState, std::vector<Zone>> largest;
  std::deque<SymbolicState> open;
  const auto reach = [&](SymbolicState position) {
    widen(position);
    std::vector<Zone>& known = largest[position.without_zone()];
    if (std::ranges::any_of(known, [&](const Zone& zone) { return zone.contains(position.zone); }))
      return;
    std::erase_if(known, [&](const Zone& zone) { return position.zone.contains(zone); });
    known.push_back(position.zone);
    open.push_back(std::move(position));
  };
  reach(start_of(machine, {.close_early = true}));
  for (std::size_t positions = 0; !open.empty(); open.pop_front()) {
    if (std::ranges::count(largest[open.front().without_zone()], open.front().zone) == 0) continue;
    before_position(++positions);
    for (auto& [move, next] : moves_from(machine, open.front(), grow)) reach(std::move(next));
  }
}

}  // namespace

void grow_for_jobs(const Machine& machine, int horizon, const Grow& grow,
                   const std::function<void(std::size_t)>& before_position) {
  visit_largest_zones(machine, extrapolating(machine, horizon), grow, before_position);
  // Now it is known which clocks are dead. Without them, extrapolation may reach a little more.
  visit_largest_zones(machine, forgetting_dead_clocks(machine, horizon), grow, before_position);
}

Explorer job_explorer(const Machine& machine, int horizon, bool windows_close_early) {
  return {machine,
          {.close_early = windows_close_early},
          forgetting_dead_clocks(machine, horizon),
          [](auto&&...) { throw OutOfReach(); }};
}

std::optional<Arena> job_arena(const Machine& machine, int horizon, bool windows_close_early,
                               std::size_t most_positions) {
  try {
    return job_explorer(machine, horizon, windows_close_early).all([&](std::size_t positions) {
      throw_if_interrupted();
      if (positions > most_positions) throw OutOfReach();
    });
  } catch (const OutOfReach&) {
    return std::nullopt;
  }
}

}  // namespace gauntlet::bounding
