#include "admission.hpp"

#include <algorithm>

#include "class_rules.hpp"

namespace gauntlet::checker {

Line Admission::length_of(const Arrival& arrival) const {
  return rules_->has_unit_length() ? Line{1, 0} : arrival.deadline - arrival.release;
}

bool Admission::admit(const Arrival& arrival) {
  const Restrictions& only = rules_->only;
  const Line wait = arrival.release - times[kLastRelease];
  if (always_passes(wait, true)) {
    times[kOlderDeadline] = times[kLatestDeadline];
    tight_at_instant = 0;
  }
  if (!always_passes(wait, false) || !rules_->admits(arrival, times[kOlderDeadline])) return false;
  times[kLastRelease] = arrival.release;
  if (rules_->groups_by_instant() &&
      always_passes(arrival.deadline - times[kLatestDeadline], false))
    times[kLatestDeadline] = arrival.deadline;

  const auto has_closed = [&](const Line& end) {
    return always_passes(arrival.release - end, false);
  };
  times.erase(std::remove_if(times.begin() + kFirstWindow, times.end(), has_closed), times.end());
  if (always_passes(arrival.deadline - arrival.release - length_of(arrival), true)) {
    times.push_back(arrival.deadline);
  } else if (only.simultaneous && ++tight_at_instant > *only.simultaneous) {
    return false;
  }
  return times.size() - kFirstWindow <= only.flexible &&
         (!only.unit_weights || arrival.weight == Line{1, 0}) &&
         (!only.weight_is_length || arrival.weight == length_of(arrival));
}

}  // namespace gauntlet::checker
