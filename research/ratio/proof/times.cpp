#include "times.hpp"

#include <algorithm>

namespace gauntlet::bounding::written {
namespace {

Zone unknown_times(std::size_t clocks) {
  Zone zone;
  zone.extend(clocks);
  return zone;
}

bool equate_older_and_latest(Zone& zone) {
  return zone.require(kOlder, kLatest, 0, false) && zone.require(kLatest, kOlder, 0, false);
}

// Of two limits on one difference.
bool is_looser(const std::optional<Zone::Limit>& a, const Zone::Limit& b) {
  return !a || std::pair(a->most, !a->strict) > std::pair(b.most, !b.strict);
}

}  // namespace

bool has_instants(const Machine& machine) {
  return rules_of(machine.terms.instance_class)->groups_by_instant();
}

Zone given_times(const Machine& machine, const Stage& stage) {
  const Place& place = machine.places[stage.place];
  const Terms& terms = machine.terms;
  Zone zone = unknown_times(kFirstKept + place.times + stage.windows.open);
  const auto order = [&](std::size_t early, std::size_t late, std::optional<int> most = {}) {
    zone.require(late, early, 0, false);
    if (most) zone.require(early, late, -*most * terms.resolution, false);
  };
  order(kNow, kOptimum);
  if (terms.reads_origin) order(kOrigin, terms.period == 0 ? kNow : kTick);
  if (terms.period != 0) order(kTick, kNow, terms.period);
  if (has_instants(machine)) {
    order(kNow, kLatest);
    order(kOlder, kLatest);
  }
  for (std::size_t clock = kFirstKept + place.times; clock < zone.size(); ++clock) {
    if (!stage.windows.close_early) order(kNow, clock);
  }
  for (const auto& held : place.running) {
    if (!held) continue;
    order(kNow, kFirstKept + held->deadline, rules_of(terms.instance_class)->length());
    if (has_instants(machine)) order(kFirstKept + held->deadline, kLatest);
    if (held->release) {
      order(kFirstKept + *held->release, kNow);
      zone.require(kFirstKept + held->deadline, kFirstKept + *held->release, 0, true);
    }
  }
  return zone;
}

std::vector<TimeLimit> limits_of(const Zone& zone) {
  std::vector<TimeLimit> limits;
  for (std::size_t a = 0; a < zone.size(); ++a) {
    for (std::size_t b = 0; b < zone.size(); ++b) {
      if (const auto limit = zone.limit(a, b); limit && a != b) limits.push_back({a, b, *limit});
    }
  }
  return limits;
}

Zone within_limits(Zone zone, const std::vector<TimeLimit>& limits) {
  for (const auto& [early, late, limit] : limits)
    zone.require(late, early, -limit.most, limit.strict);
  return zone;
}

std::vector<TimeLimit> needed_limits(const Zone& zone, const Zone& given) {
  std::vector<TimeLimit> needed = limits_of(zone);
  std::erase_if(needed, [&](const TimeLimit& one) {
    return !is_looser(given.limit(one.early, one.late), one.limit);
  });
  std::ranges::stable_sort(needed, {}, [](const TimeLimit& one) {
    return std::pair(one.limit.most != 0, one.early == kNow || one.late == kNow);
  });
  for (std::size_t i = needed.size(); i-- > 0;) {
    std::vector<TimeLimit> others = needed;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
    if (zone.contains(within_limits(given, others))) needed = std::move(others);
  }
  return needed;
}

Zone hull(const Zone& a, const Zone& b) {
  std::vector<TimeLimit> common;
  for (TimeLimit one : limits_of(a)) {
    const std::optional<Zone::Limit> other = b.limit(one.early, one.late);
    if (!other) continue;
    if (is_looser(other, one.limit)) one.limit = *other;
    common.push_back(one);
  }
  return within_limits(unknown_times(a.size()), common);
}

std::size_t count_passed(const Zone& zone, const Zone& other) {
  if (zone.contains(other)) return 0;
  return static_cast<std::size_t>(std::ranges::count_if(limits_of(zone), [&](const TimeLimit& one) {
    return is_looser(other.limit(one.early, one.late), one.limit);
  }));
}

Zone zone_in_table(const Machine& machine, const SymbolicState& position) {
  Zone zone = position.zone;
  if (has_instants(machine) && !position.mid_instant) equate_older_and_latest(zone);
  return zone;
}

std::optional<Zone> zone_at_start_of_instant(const Machine& machine, Zone zone) {
  if (!has_instants(machine)) return zone;
  if (!equate_older_and_latest(zone)) return std::nullopt;
  ClockSources sources;
  for (std::size_t clock = 0; clock < zone.size(); ++clock) sources.emplace_back(clock);
  sources[kOlder].reset();
  zone.rearrange(sources);
  return zone;
}

}  // namespace gauntlet::bounding::written
