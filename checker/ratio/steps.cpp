#include "steps.hpp"

#include <algorithm>
#include <map>

namespace gauntlet::checker {
namespace {

Form combined(Form a, const Fraction& factor, const Form& b) {
  spend_work(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) a[i] = a[i] + factor * b[i];
  return a;
}
Form less(const Form& a, const Form& b) { return combined(a, Fraction(0) - 1, b); }
Form negated(const Form& form) { return less(Form(form.size()), form); }

bool has_hinge(const Claim& claim) {
  return claim.rules.is_convex() && !claim.rules.only.weight_is_length;
}

// Steps that together cover all values which meet the conditions so far.
class StepCases {
 public:
  explicit StepCases(std::size_t size) : size_(size) {
    cases_.emplace_back(WeightStep{size, {}, {}, Form(size)}, Polyhedron(size));
  }

  void assume(const Form& form, bool strict) {
    for (auto& [step, values] : std::exchange(cases_, {})) {
      auto [yes, no] = std::move(values).parted(cleared(form), strict);
      if (no) step.conditions.emplace_back(form, strict);
      if (yes) cases_.emplace_back(std::move(step), std::move(*yes));
    }
  }
  void hand_on(const Form& form) {
    for (auto& one : cases_) one.first.next_weights.push_back(form);
  }
  // `use` gets each step with what max(0, form) is there.
  template <class Use>
  void with_positive_part(const Form& form, const Use& use) {
    for (auto& [step, values] : std::exchange(cases_, {})) {
      auto [yes, no] = std::move(values).parted(cleared(form), false);
      const bool is_split = yes && no;
      for (auto* part : {&yes, &no}) {
        if (!*part) continue;
        WeightStep& own = cases_.emplace_back(step, std::move(**part)).first;
        if (is_split) own.conditions.emplace_back(part == &yes ? form : negated(form), part == &no);
        use(own, part == &yes ? form : Form(size_));
      }
    }
  }
  // `clocks` are those of the next position, less the time of this event.
  std::vector<WeightStep> end_with_spans(const Position& next,
                                         const std::map<std::size_t, Form>& clocks) && {
    for (const auto& [later, earlier] : next.spans) {
      if (!clocks.contains(later) || !clocks.contains(earlier))
        throw Fault("leads to a span that those before it do not tell");
      with_positive_part(
          less(clocks.at(later), clocks.at(earlier)),
          [](WeightStep& step, const Form& part) { step.next_weights.push_back(part); });
    }
    std::vector<WeightStep> steps;
    steps.reserve(cases_.size());
    for (auto& one : cases_) steps.push_back(std::move(one.first));
    return steps;
  }

 private:
  std::size_t size_;
  std::vector<std::pair<WeightStep, Polyhedron>> cases_;
};

// Each clock whose distance from now the spans tell, less now. They begin at unknown `first`.
std::map<std::size_t, Form> measured_clocks(const Position& position, const Differences& times,
                                            std::size_t clocks, std::size_t first,
                                            std::size_t size) {
  const auto span = [&](std::size_t later, std::size_t earlier) -> std::optional<Form> {
    const auto found = std::ranges::find(position.spans, std::pair(later, earlier));
    if (found != position.spans.end())
      return axis(size, first + static_cast<std::size_t>(found - position.spans.begin()));
    return times.implies({later, earlier, 0}) ? std::optional(Form(size)) : std::nullopt;
  };
  std::map<std::size_t, Form> measured;
  for (std::size_t clock = 0; clock < clocks; ++clock) {
    const std::optional<Form> ahead = span(clock, kNow);
    const std::optional<Form> behind = span(kNow, clock);
    if (ahead && behind) measured[clock] = less(*ahead, *behind);
  }
  return measured;
}

}  // namespace

WeightStep idle_step(const Machine& machine, const Place& place, bool is_offer) {
  WeightStep step{place.weights + (is_offer ? 1 : 0), {}, {}, {}};
  step.rise.resize(step.size);
  std::set<std::size_t> positive;
  if (is_offer) positive.insert(place.weights);
  for (const auto& interval : place.running) {
    if (interval) positive.insert(interval->weight);
  }
  for (const Place::Job& job : place.jobs) positive.insert(job.weight);
  if (!machine.positive_weights) positive.clear();
  if (machine.has_unit) positive.insert(0);
  for (const std::size_t weight : positive)
    step.conditions.emplace_back(axis(step.size, weight), true);
  return step;
}

WeightStep weight_step(const Machine& machine, const Claim& claim, const Place& place,
                       const Move& move, const Node& leaf) {
  WeightStep step = idle_step(machine, place, move.is_offer());
  step.next_weights = leaf.weights;
  for (const auto& [fork, yes] : move.forks) {
    if (fork->clocks.empty())
      step.conditions.emplace_back(yes ? fork->form : negated(fork->form), yes == fork->strict);
  }
  const auto is_no_lighter = [&](std::size_t heavier, std::size_t lighter) {
    step.conditions.emplace_back(less(axis(step.size, heavier), axis(step.size, lighter)), false);
  };
  for (const auto& interval : place.running) {
    if (interval && (move.inside >> (interval->deadline - kKept) & 1U) != 0)
      is_no_lighter(place.weights, interval->weight);
  }
  if (move.is_offer() && machine.unit_weights) {
    is_no_lighter(place.weights, 0);
    is_no_lighter(0, place.weights);
  }
  std::ranges::sort(step.conditions);
  if (move.adds_to_optimum()) step.rise.back() = 1;
  if (move.kind == kCompletion) {
    step.rise[place.running[move.root - 1].value().weight] =
        0 - claim.ratio * machine.probabilities[move.root - 1];
  }
  return step;
}

std::size_t unknowns_at(const Machine& machine, const Claim& claim, const Position& position) {
  return machine.places[position.place].weights + (has_hinge(claim) ? 1 : 0) +
         position.spans.size();
}

std::vector<WeightStep> first_length_steps(const Machine& machine, const Claim& claim,
                                           const Position& first) {
  const std::size_t wait = unknowns_at(machine, claim, first) - first.spans.size();
  StepCases cases(wait + 1);
  if (machine.has_unit) cases.assume(axis(wait + 1, 0), true);
  for (std::size_t i = 0; i < wait; ++i) cases.hand_on(axis(wait + 1, i));
  return std::move(cases).end_with_spans(
      first, {{kNow, axis(wait + 1, wait)}, {kOrigin, Form(wait + 1)}, {kFree, Form(wait + 1)}});
}

// The new unknowns are the offer's length, if there is one, and the wait until the next event.
std::vector<WeightStep> length_steps(const Machine& machine, const Claim& claim,
                                     const Position& from, const Move& move,
                                     const Differences& times, const Position& to) {
  const Place& place = machine.places[from.place];
  const Node& leaf = place.nodes[move.leaf];
  const std::size_t unknowns = unknowns_at(machine, claim, from);
  const std::size_t size = unknowns + (move.is_offer() ? 2 : 1);
  const auto widened = [&](const Form& form) {
    Form wide(size);
    for (std::size_t i = 0; i < form.size(); ++i) wide[i < place.weights ? i : unknowns] = form[i];
    return wide;
  };
  std::map<std::size_t, Form> clocks =
      measured_clocks(from, times, kKept + place.times, unknowns - from.spans.size(), size);
  if (move.is_offer()) clocks[kDeadline] = axis(size, unknowns);

  // Step 1. What holds at the event. A condition on a clock that is not measured is left out.
  StepCases cases(size);
  for (const auto& interval : place.running) {
    if (!interval || !interval->release || !clocks.contains(interval->deadline)) continue;
    const Form release = less(clocks[interval->deadline], axis(size, interval->weight));
    const Form& known = clocks.try_emplace(*interval->release, release).first->second;
    cases.assume(less(release, known), false);
    cases.assume(less(known, release), false);
  }
  for (const auto& [a, earlier] : clocks) {
    for (const auto& [b, later] : clocks) {
      if (times.implies({a, b, 0}))
        cases.assume(less(later, earlier), times.implies({a, b, 0, true}));
    }
  }
  const WeightStep plain = weight_step(machine, claim, place, move, leaf);
  for (const auto& [form, strict] : plain.conditions) cases.assume(widened(form), strict);
  for (const auto& [fork, yes] : move.forks) {
    Form form = widened(fork->form);
    const auto is_measured = [&](const auto& term) { return clocks.contains(term.first); };
    if (!std::ranges::all_of(fork->clocks, is_measured)) continue;
    for (const auto& [clock, factor] : fork->clocks) form = combined(form, factor, clocks[clock]);
    cases.assume(yes ? form : negated(form), yes == fork->strict);
  }

  // Step 2. The lead changes by a multiple of one length, or of its hinge.
  const Form bend = has_hinge(claim) ? axis(size, place.weights) : Form(size);
  for (std::size_t i = 0; i < plain.size; ++i) {
    if (plain.rise[i] == 0) continue;
    cases.with_positive_part(less(widened(axis(plain.size, i)), bend),
                             [&](WeightStep& step, const Form& gain) {
                               step.rise = combined(step.rise, plain.rise[i], gain);
                             });
  }

  // Step 3. The unknowns at the next event, which comes no later than what runs ends.
  std::map<std::size_t, Form> next{{kNow, axis(size, size - 1)}};
  const auto carry = [&](std::size_t clock, std::size_t source) {
    if (clocks.contains(source)) next[clock] = clocks[source];
  };
  carry(kOrigin, kOrigin);
  carry(kFree, move.occupies_schedule() ? kDeadline : kFree);
  for (std::size_t i = 0; i < leaf.times.size(); ++i) carry(kKept + i, leaf.times[i]);
  for (const auto& interval : machine.places[to.place].running) {
    if (interval && next.contains(interval->deadline))
      cases.assume(less(next[interval->deadline], next[kNow]), false);
  }
  for (const Form& row : leaf.weights) cases.hand_on(widened(row));
  if (has_hinge(claim)) cases.hand_on(bend);
  return std::move(cases).end_with_spans(to, next);
}

}  // namespace gauntlet::checker
