// All that `ratio` knows of one class of instances. Each has its file in classes/.
#pragma once

#include <gauntlet/math/dice.hpp>
#include <gauntlet/research/ratio/machine.hpp>

namespace gauntlet::bounding {

// The times of a game, as a class sees them. Gaps are in steps of 1 / Terms::resolution.
class Clocks {
 public:
  virtual ~Clocks() = default;
  // Adds a clock about which nothing is known, and returns its number.
  virtual std::size_t add() = 0;
  // Demands later - earlier ≥ gap, or > gap. False if no times fit.
  virtual bool require(std::size_t later, std::size_t earlier, int gap, bool strict) = 0;
};

// For each clock of the next state, the present clock whose value it takes, if any.
using ClockSources = std::vector<std::optional<std::size_t>>;

class ClassRules {
 public:
  virtual ~ClassRules() = default;

  [[nodiscard]] virtual InstanceClass kind() const = 0;
  // The instances that a bound is about, as in "monotone intervals".
  [[nodiscard]] virtual std::string_view scope() const = 0;
  [[nodiscard]] virtual bool has_positive_weights() const { return false; }
  // Of all offers, if they have one. The tracer then knows an interval's release by its deadline.
  [[nodiscard]] virtual std::optional<int> length() const { return std::nullopt; }
  // Whether it treats the offers of one instant alike. Time then stands still after an offer, until
  // the event kInstantEnds.
  [[nodiscard]] virtual bool groups_by_instant() const { return false; }

  // Confines kDeadline, for an offer at kNow. False if no times fit.
  virtual bool allow_offer(Clocks& clocks, const Terms& terms, bool mid_instant) const = 0;

  struct Advance {
    std::size_t next_now;  // a clock
    bool follows_offer;
    bool mid_instant;  // before the event
  };
  // Carries the class's own clocks into the next state.
  virtual void advance(Clocks& /*clocks*/, const Advance& /*step*/, ClockSources& /*next*/) const {}

  // For the next offer of a seeded game. Times are multiples of `step`, so that many tie.
  virtual Number draw_deadline(const Instance& so_far, const Number& release, const Number& step,
                               Dice& dice) const = 0;
};

// Null if no upper bounds are proved for the class.
const ClassRules* rules_of(InstanceClass kind);

}  // namespace gauntlet::bounding
