// The times' half of a written proof: zones as lists of conditions.
#pragma once

#include <gauntlet/research/ratio/proof/stage.hpp>

namespace gauntlet::bounding::written {

// Clock `early` - clock `late` is within the limit.
struct TimeLimit {
  std::size_t early;
  std::size_t late;
  Zone::Limit limit;
};

// What holds at every moment of every game. A proof says it once.
Zone given_times(const Machine& machine, const Stage& stage);

std::vector<TimeLimit> limits_of(const Zone& zone);
Zone within_limits(Zone zone, const std::vector<TimeLimit>& limits);

// With `given` they make the zone, and none can be spared. The plainest come first.
std::vector<TimeLimit> needed_limits(const Zone& zone, const Zone& given);

// The smallest zone that holds both.
Zone hull(const Zone& a, const Zone& b);
// How many limits of `zone` the other passes.
std::size_t count_passed(const Zone& zone, const Zone& other);

bool has_instants(const Machine& machine);
// A table does not tell the start of an instant from its middle: at the start, kOlder is kLatest.
Zone zone_in_table(const Machine& machine, const SymbolicState& position);
// Empty if the zone has no such times.
std::optional<Zone> zone_at_start_of_instant(const Machine& machine, Zone zone);

}  // namespace gauntlet::bounding::written
