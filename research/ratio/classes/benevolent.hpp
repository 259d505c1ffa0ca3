// C- and D-benevolent intervals, which may have any lengths. What ties their weights to their
// lengths is in Terms.
#pragma once

#include <gauntlet/research/ratio/class_rules.hpp>

namespace gauntlet::bounding {

class BenevolentRules final : public ClassRules {
 public:
  explicit BenevolentRules(InstanceClass kind) : kind_(kind) {}

  [[nodiscard]] InstanceClass kind() const override { return kind_; }
  [[nodiscard]] std::string_view scope() const override { return name_of(kind_).description; }
  [[nodiscard]] bool has_positive_weights() const override { return true; }

  bool allow_offer(Clocks& clocks, const Terms& /*terms*/, bool /*mid_instant*/) const override {
    return clocks.require(kDeadline, kNow, 0, true);
  }

  Number draw_deadline(const Instance& /*so_far*/, const Number& release, const Number& step,
                       Dice& dice) const override {
    return release + step * dice.pick({1, 2, 2, 3, 4, 4, 6, 8, 9, 16});
  }

 private:
  InstanceClass kind_;
};

}  // namespace gauntlet::bounding
