#include "job_arena.hpp"

#include <algorithm>
#include <deque>
#include <map>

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

}  // namespace

// A zone that lies within another leads to no other node.
void grow_for_jobs(const Machine& machine, int horizon, const Grow& grow,
                   const std::function<void(std::size_t)>& before_position) {
  std::map<SymbolicState, std::vector<Zone>> largest;
  std::deque<SymbolicState> open;
  const auto without_zone = [](SymbolicState position) {
    position.zone = {};
    return position;
  };
  const auto reach = [&](SymbolicState position) {
    position.zone.extrapolate(horizon * machine.terms.resolution);
    std::vector<Zone>& known = largest[without_zone(position)];
    if (std::ranges::any_of(known, [&](const Zone& zone) { return zone.contains(position.zone); }))
      return;
    std::erase_if(known, [&](const Zone& zone) { return position.zone.contains(zone); });
    known.push_back(position.zone);
    open.push_back(std::move(position));
  };
  reach(start_of(machine, {.close_early = true}));
  for (std::size_t positions = 0; !open.empty(); open.pop_front()) {
    if (std::ranges::count(largest[without_zone(open.front())], open.front().zone) == 0) continue;
    before_position(++positions);
    for (auto& [move, next] : moves_from(machine, open.front(), grow)) reach(std::move(next));
  }
}

Explorer job_explorer(const Machine& machine, int horizon, bool windows_close_early, Grow grow) {
  auto widen = [matter = clocks_that_matter(machine),
                steps = horizon * machine.terms.resolution](SymbolicState& position) {
    ClockSources sources;
    for (std::size_t clock = 0; clock < position.zone.size(); ++clock) {
      const bool is_dead = position.place < matter.size() &&
                           clock < matter[position.place].size() && !matter[position.place][clock];
      sources.push_back(is_dead ? std::nullopt : std::optional(clock));
    }
    position.zone.rearrange(sources);
    position.zone.extrapolate(steps);
  };
  return {machine, {.close_early = windows_close_early}, std::move(widen), std::move(grow)};
}

void refuse_to_grow(std::size_t /*place*/, const Descent& /*descent*/, const Zone& /*zone*/) {
  throw OutOfReach();
}

}  // namespace gauntlet::bounding
