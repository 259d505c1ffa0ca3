// Intervals of length 1.
#pragma once

#include <gauntlet/checker/ratio/class_rules.hpp>

namespace gauntlet::checker {

class EqualRules final : public ClassRules {
 public:
  [[nodiscard]] bool has_unit_length() const override { return true; }

  void confine_offer(Differences& times, std::int64_t grains, bool /*mid_instant*/) const override {
    times.add({kDeadline, kNow, grains});
    times.add({kNow, kDeadline, -grains});
  }

  [[nodiscard]] bool admits(const Arrival& arrival, const Line& /*older*/) const override {
    return arrival.deadline - arrival.release == Line{1, 0};
  }
};

}  // namespace gauntlet::checker
