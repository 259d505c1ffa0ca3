// Monotone intervals: none ends before one that arrived at an earlier instant.
#pragma once

#include <gauntlet/checker/ratio/class_rules.hpp>

namespace gauntlet::checker {

class MonotoneRules final : public ClassRules {
 public:
  [[nodiscard]] bool groups_by_instant() const override { return true; }

  void confine_offer(Differences& times, std::int64_t /*grains*/, bool mid_instant) const override {
    times.add({kNow, kDeadline, 0, true});
    times.add({mid_instant ? kOlder : kLatest, kDeadline, 0});
  }

  [[nodiscard]] bool admits(const Arrival& arrival, const Line& older) const override {
    return always_passes(arrival.deadline - older, false) &&
           always_passes(arrival.deadline - arrival.release, true);
  }
};

}  // namespace gauntlet::checker
