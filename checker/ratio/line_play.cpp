#include "line_play.hpp"

#include "class_rules.hpp"

namespace gauntlet::checker {

bool always_passes(const Line& line, bool strict) {
  const bool at_first = strict ? line.start > 0 : line.start >= 0;
  if (at_first ? line.slope < 0 : line.slope > 0)
    throw Fault("family has a comparison that changes from one instance to the next");
  return at_first;
}

LinePlay::LinePlay(const Machine& machine, const ClassRules& rules)
    : machine_(&machine),
      rules_(&rules),
      weights_(machine.has_unit ? 1 : 0, {1, 0}),
      clocks_(kKept) {}

void LinePlay::admit(const Arrival& arrival) {
  const Line wait = arrival.release - clocks_[kNow];
  if (always_passes(wait, true)) clocks_[kOlder] = clocks_[kLatest];
  const bool is_legal = always_passes(wait, false) &&

                        always_passes(arrival.weight, machine_->positive_weights) &&
                        rules_->admits(arrival, clocks_[kOlder]);
  if (!is_legal) throw Fault("an offer to the automaton is out of order, or outside the class");
  if (always_passes(arrival.deadline - clocks_[kLatest], false))
    clocks_[kLatest] = arrival.deadline;
  if (!arrival.is_scheduled) return;
  if (!always_passes(arrival.release - clocks_[kFree], false))
    throw Fault("family schedules offers that overlap");
  clocks_[kFree] = arrival.deadline;
  scheduled = scheduled + arrival.weight;
}

std::uint64_t LinePlay::offer(const Arrival& arrival) {
  admit(arrival);
  complete_until(arrival.release);
  weights_.push_back(arrival.weight);
  clocks_[kDeadline] = arrival.deadline;
  return step(0, arrival.release);
}

Line LinePlay::standing() const {
  Line sum;
  for (std::size_t branch = 0; branch < place().running.size(); ++branch) {
    if (const auto& interval = place().running[branch])
      sum = sum + weights_[interval->weight] * machine_->probabilities[branch];
  }
  return sum;
}

LinePlay LinePlay::line_to(const LinePlay& next) const {
  if (next.place_ != place_) throw Fault("family does not return to the same state");
  LinePlay line = *this;
  line.earned = line.scheduled = {};
  for (std::size_t i = 0; i < weights_.size(); ++i)
    line.weights_[i].slope = (next.weights_[i] - weights_[i]).start;
  for (std::size_t i = 0; i < clocks_.size(); ++i)
    line.clocks_[i].slope = (next.clocks_[i] - clocks_[i]).start;
  return line;
}

bool LinePlay::follows(const LinePlay& earlier) const {
  const auto moved_on = [](std::vector<Line> lines) {
    for (Line& line : lines) line.start = line.start + line.slope;
    return lines;
  };
  return place_ == earlier.place_ && weights_ == moved_on(earlier.weights_) &&
         clocks_ == moved_on(earlier.clocks_);
}

void LinePlay::complete_until(const Line& time) {
  for (;;) {
    std::optional<std::pair<std::size_t, Place::Interval>> due;
    for (std::size_t branch = 0; branch < place().running.size(); ++branch) {
      const auto& interval = place().running[branch];
      if (!interval || !always_passes(time - clocks_[interval->deadline], false)) continue;
      if (!due || always_passes(clocks_[due->second.deadline] - clocks_[interval->deadline], true))
        due = {branch, *interval};
    }
    if (!due) return;
    earned = earned + weights_[due->second.weight] * machine_->probabilities[due->first];
    step(1 + due->first, clocks_[due->second.deadline]);
  }
}

Line LinePlay::tick_before(const Line& time) const {
  const mpq_class periods = (time.start / machine_->period).value();
  if ((time.slope / machine_->period).value().get_den() != 1)
    throw Fault("family has a shift that is no multiple of the period");
  return {Fraction(mpq_class(periods.get_num() / periods.get_den())) * machine_->period,
          time.slope};
}

Line LinePlay::weight_of(const Form& form) const {
  spend_work(100 * form.size());
  Line sum;
  for (std::size_t i = 0; i < form.size(); ++i) sum = sum + weights_[i] * form[i];
  return sum;
}

std::uint64_t LinePlay::step(std::size_t root, const Line& now) {
  clocks_[kNow] = now;
  if (machine_->period != 0) clocks_[kTick] = tick_before(now);
  const Node* node = &place().nodes[root];
  while (node->kind != Node::kLeaf) {
    if (node->kind == Node::kUnreached)
      throw Fault("an offer leads to an empty node of the automaton");
    spend_work(100);
    const Line value = node->kind == Node::kWeightFork
                           ? weight_of(node->form)
                           : clocks_[node->later] - clocks_[node->earlier] - Line{node->gap, 0};
    node = &place().nodes[always_passes(value, node->strict) ? node->yes : node->no];
  }
  std::vector<Line> weights;
  for (const Form& form : node->weights) weights.push_back(weight_of(form));
  std::vector<Line> clocks(clocks_.begin(), clocks_.begin() + kKept);
  for (const std::size_t clock : node->times) clocks.push_back(clocks_[clock]);
  weights_ = std::move(weights);
  clocks_ = std::move(clocks);
  place_ = node->place;
  return node->takers;
}

}  // namespace gauntlet::checker
