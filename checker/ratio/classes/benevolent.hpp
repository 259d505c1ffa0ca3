// Intervals of any lengths, whose weight is a convex function of length, or one that never rises.
#pragma once

#include <gauntlet/checker/ratio/class_rules.hpp>

namespace gauntlet::checker {

class BenevolentRules final : public ClassRules {
 public:
  explicit BenevolentRules(bool is_convex) : is_convex_(is_convex) {}

  [[nodiscard]] bool is_convex() const override { return is_convex_; }
  [[nodiscard]] bool shorter_is_heavier() const override {
    return !is_convex_ && !only.unit_weights;
  }

  void confine_offer(Differences& times, std::int64_t /*grains*/,
                     bool /*mid_instant*/) const override {
    times.add({kNow, kDeadline, 0, true});
  }

  [[nodiscard]] bool admits(const Arrival& arrival, const Line& /*older*/) const override {
    return always_passes(arrival.deadline - arrival.release, true);
  }

 private:
  bool is_convex_;
};

}  // namespace gauntlet::checker
