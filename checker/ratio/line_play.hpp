// Plays a machine on numbers a + bk, and so on all k ≥ 0 at once. Private to the checker.
#pragma once

#include "admission.hpp"
#include "machine.hpp"

namespace gauntlet::checker {

// Throws a Fault if an offer is outside the class, or a comparison is not the same for all k.
class LinePlay {
 public:
  // A machine with levels gets those as its weights, and `unit` for the level 0.
  LinePlay(const Machine& machine, const ClassRules& rules, const Fraction& unit = 1);

  void offer(const Arrival& arrival);
  // Lets all time pass.
  void finish() { pass_time(std::nullopt); }

  // The most that the branches will earn if nothing else comes.
  [[nodiscard]] Line standing() const;
  // The state that is this one at k = 0 and `next` at k = 1, with no gains yet.
  [[nodiscard]] LinePlay line_to(const LinePlay& next) const;
  // Whether it is what `earlier` is at k + 1.
  [[nodiscard]] bool follows(const LinePlay& earlier) const;

  // If set, a gain is only what a weight exceeds this by.
  std::optional<Line> bend;
  Line earned;
  Line scheduled;
  // For each branch, the number of each offer that it has started, and when.
  std::vector<std::vector<std::pair<std::size_t, Line>>> takes;

 private:
  [[nodiscard]] const Place& place() const { return machine_->places[place_]; }
  void admit(const Arrival& arrival);
  // Handles all that comes before an offer at this time.
  void pass_time(const std::optional<Line>& until);
  [[nodiscard]] std::optional<Line> next_wake() const;
  [[nodiscard]] Line tick_before(const Line& time) const;
  [[nodiscard]] Line gain_of(const Line& weight) const;
  [[nodiscard]] Line weight_of(const Form& form) const;
  [[nodiscard]] bool passes(const Node& fork) const;
  void step(std::size_t root, const Line& now);
  void follow(const Node& leaf);

  const Machine* machine_;
  Admission admission_;
  std::size_t place_ = 0;
  std::vector<Line> weights_;
  std::vector<Line> clocks_;
  std::vector<std::size_t> jobs_;  // the number of each as an offer
  std::size_t offers_ = 0;
  bool is_wake_due_ = false;
};

}  // namespace gauntlet::checker
