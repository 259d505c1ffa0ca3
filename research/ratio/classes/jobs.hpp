// Jobs of length 1, with or without slack. Terms limits how many are open at once.
#pragma once

#include <gauntlet/research/ratio/class_rules.hpp>

namespace gauntlet::bounding {

class JobRules final : public ClassRules {
 public:
  [[nodiscard]] InstanceClass kind() const override { return InstanceClass::kJobs; }
  [[nodiscard]] std::string_view scope() const override { return "jobs of length 1"; }
  [[nodiscard]] std::optional<int> length() const override { return 1; }

  bool allow_offer(Clocks& clocks, const Terms& terms, bool /*mid_instant*/) const override {
    return clocks.require(kDeadline, kNow, terms.resolution, false);
  }

  Number draw_deadline(const Instance& /*so_far*/, const Number& release, const Number& step,
                       Dice& dice) const override {
    return release + 1 + (dice.one_in(2) ? 0 : step * dice.between(1, 8));
  }
};

}  // namespace gauntlet::bounding
