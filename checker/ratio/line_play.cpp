#include "line_play.hpp"

namespace gauntlet::checker {

LinePlay::LinePlay(const Machine& machine, const ClassRules& rules, const Fraction& unit)
    : takes(machine.probabilities.size()),
      machine_(&machine),
      admission_(rules),
      weights_(machine.has_unit ? 1 : 0, {unit, 0}),
      clocks_(kKept) {}

void LinePlay::admit(const Arrival& arrival) {
  if (!always_passes(arrival.weight, machine_->positive_weights) || !admission_.admit(arrival))
    throw Fault("an offer to the automaton is out of order, or outside the class");
  if (!arrival.is_scheduled) return;
  if (!always_passes(arrival.release - clocks_[kFree], false))
    throw Fault("family schedules offers that overlap");
  clocks_[kFree] = arrival.release + admission_.length_of(arrival);
  scheduled = scheduled + gain_of(arrival.weight);
}

void LinePlay::offer(const Arrival& arrival) {
  admit(arrival);
  pass_time(arrival.release);
  weights_.push_back(machine_->weighs_lengths ? admission_.length_of(arrival) : arrival.weight);
  clocks_[kDeadline] = arrival.deadline;
  jobs_.push_back(offers_++);
  step(0, arrival.release);
}

Line LinePlay::standing() const {
  Line sum;
  for (std::size_t branch = 0; branch < place().running.size(); ++branch) {
    const Fraction& probability = machine_->probabilities[branch];
    if (const auto& interval = place().running[branch])
      sum = sum + gain_of(weights_[interval->weight]) * probability;
    for (const Place::Job& job : place().jobs) {
      if ((job.open >> branch & 1U) != 0) sum = sum + weights_[job.weight] * probability;
    }
  }
  return sum;
}

LinePlay LinePlay::line_to(const LinePlay& next) const {
  if (next.place_ != place_ || next.admission_.times.size() != admission_.times.size())
    throw Fault("family does not return to the same state");
  LinePlay line = *this;
  line.earned = line.scheduled = {};
  const auto aim = [](std::vector<Line>& lines, const std::vector<Line>& at_one) {
    for (std::size_t i = 0; i < lines.size(); ++i) {
      lines[i].slope = at_one[i].start - lines[i].start;
      lines[i].tiny_slope = at_one[i].tiny - lines[i].tiny;
    }
  };
  aim(line.weights_, next.weights_);
  aim(line.clocks_, next.clocks_);
  aim(line.admission_.times, next.admission_.times);
  return line;
}

bool LinePlay::follows(const LinePlay& earlier) const {
  const auto moved_on = [](std::vector<Line> lines) {
    for (Line& line : lines) line = line + Line{line.slope, 0, line.tiny_slope};
    return lines;
  };
  return place_ == earlier.place_ && is_wake_due_ == earlier.is_wake_due_ &&
         weights_ == moved_on(earlier.weights_) && clocks_ == moved_on(earlier.clocks_) &&
         admission_.times == moved_on(earlier.admission_.times) &&
         admission_.tight_at_instant == earlier.admission_.tight_at_instant;
}

std::optional<Line> LinePlay::next_wake() const {
  if (is_wake_due_) return clocks_[kNow];
  const std::optional<Place::Alarm>& alarm = place().alarm;
  if (!alarm) return std::nullopt;
  const Line time = clocks_[alarm->clock] + Line{alarm->gap, 0};
  if (!always_passes(time - clocks_[kNow], true)) throw Fault("an alarm is not in the future");
  return time;
}

// At one instant completions come first, in the order of the branches, and a wake-up last.
void LinePlay::pass_time(const std::optional<Line>& until) {
  for (;;) {
    std::optional<Line> time = next_wake();
    if (time && until && !always_passes(*until - *time, true)) time.reset();
    std::size_t root = place().wake_root();
    for (std::size_t branch = place().running.size(); branch-- > 0;) {
      const auto& interval = place().running[branch];
      if (!interval || (until && !always_passes(*until - clocks_[interval->deadline], false)) ||
          (time && !always_passes(*time - clocks_[interval->deadline], false)))
        continue;
      time = clocks_[interval->deadline];
      root = 1 + branch;
    }
    if (!time) return;
    if (root != place().wake_root()) {
      earned = earned + gain_of(weights_[place().running[root - 1].value().weight]) *
                            machine_->probabilities[root - 1];
    }
    step(root, *time);
  }
}

Line LinePlay::tick_before(const Line& time) const {
  const mpq_class periods = (time.start / machine_->period).value();
  if ((time.slope / machine_->period).value().get_den() != 1 || time.tiny != 0 ||
      time.tiny_slope != 0)
    throw Fault("family has a shift that is no multiple of the period");
  return {Fraction(mpq_class(periods.get_num() / periods.get_den())) * machine_->period,
          time.slope};
}

Line LinePlay::gain_of(const Line& weight) const {
  return !bend ? weight : always_passes(weight - *bend, false) ? weight - *bend : Line{};
}

Line LinePlay::weight_of(const Form& form) const {
  spend_work(100 * form.size());
  Line sum;
  for (std::size_t i = 0; i < form.size(); ++i) sum = sum + weights_[i] * form[i];
  return sum;
}

bool LinePlay::passes(const Node& fork) const {
  if (fork.kind == Node::kResidueFork)
    return weights_.back().start.value().get_num() % machine_->modulus == fork.levels;
  if (fork.kind == Node::kLevelFork)
    return (weights_[fork.higher] - weights_[fork.lower]).start.value() >= fork.levels;
  Line value = fork.kind == Node::kWeightFork
                   ? weight_of(fork.form)
                   : clocks_[fork.later] - clocks_[fork.earlier] - Line{fork.gap, 0};
  for (const auto& [clock, factor] : fork.clocks) value = value + clocks_[clock] * factor;
  return always_passes(value, fork.strict);
}

void LinePlay::step(std::size_t root, const Line& now) {
  clocks_[kNow] = now;
  if (machine_->period != 0) clocks_[kTick] = tick_before(now);
  if (machine_->has_jobs) clocks_[kEnd] = now + Line{1, 0};
  is_wake_due_ = machine_->wakes && root != place().wake_root();
  const Node* node = &place().nodes[root];
  for (spend_work(100); node->kind != Node::kLeaf; spend_work(100)) {
    if (node->kind == Node::kUnreached)
      throw Fault("an offer leads to an empty node of the automaton");
    node = &place().nodes[passes(*node) ? node->yes : node->no];
  }
  follow(*node);
}

void LinePlay::follow(const Node& leaf) {
  for (std::size_t branch = 0; branch < takes.size() && !machine_->has_jobs; ++branch) {
    if ((leaf.takers >> branch & 1U) != 0) takes[branch].emplace_back(jobs_.back(), clocks_[kNow]);
  }
  for (const Node::Start& start : leaf.starts) {
    if (clocks_[start.end] != clocks_[kEnd] ||
        !always_passes(clocks_[start.deadline] - clocks_[kEnd], false))
      throw Fault("the automaton starts a job that does not end when it says, or not in time");
    takes[start.branch].emplace_back(jobs_[start.job], clocks_[kNow]);
  }
  std::vector<Line> weights;
  for (const Form& form : leaf.weights) weights.push_back(weight_of(form));
  std::vector<Line> clocks(clocks_.begin(), clocks_.begin() + kKept);
  for (const std::size_t clock : leaf.times) clocks.push_back(clocks_[clock]);
  std::vector<std::size_t> jobs;
  for (const std::size_t job : leaf.jobs) jobs.push_back(jobs_[job]);
  weights_ = std::move(weights);
  clocks_ = std::move(clocks);
  jobs_ = std::move(jobs);
  place_ = leaf.place;
}

}  // namespace gauntlet::checker
