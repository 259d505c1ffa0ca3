// Jobs of length 1, with or without slack.
#pragma once

#include <gauntlet/checker/ratio/class_rules.hpp>

namespace gauntlet::checker {

class JobRules final : public ClassRules {
 public:
  [[nodiscard]] bool has_unit_length() const override { return true; }

  void confine_offer(Differences& times, std::int64_t grains, bool /*mid_instant*/) const override {
    times.add({kNow, kDeadline, -grains});
  }

  [[nodiscard]] bool admits(const Arrival& arrival, const Line& /*older*/) const override {
    return always_passes(arrival.deadline - arrival.release - Line{1, 0}, false);
  }
};

}  // namespace gauntlet::checker
