#include "time_follower.hpp"

namespace gauntlet::bounding {

TimeFollower::TimeFollower(const GameGraph& graph,
                           std::function<SparseForm(std::size_t)> its_unknown)
    : graph_(graph),
      machine_(graph.machine()),
      unknown_(std::move(its_unknown)),
      clocks_(kFirstKept) {
  if (has_unit()) {
    ledger.state.push_back(unknown());
    demand(ledger.state.back(), true);
  }
  if (machine_.terms.has_hinge()) bend_ = unknown();
}

void TimeFollower::follow(const Step& step, std::size_t edge) {
  const Place& place = machine_.places[graph_.arena().positions[step.from].place];
  const Move& move = step.move;
  const Action& action = graph_.action(edge);
  const Descent descent = descent_to(place, move.leaf);
  if (move.event == Event::kOffer) {
    arrive();
  } else {
    const Place::Held held = place.running[descent.root - completion_root(0)].value();
    pass_time_to(clocks_[kFirstKept + held.deadline]);
    gain(ledger.player_gain, machine_.probabilities[descent.root - completion_root(0)], held.weight,
         !is_zero(action.player_gain));
  }
  for (std::size_t branch = 0; branch < place.running.size(); ++branch) {
    const bool is_later = move.event == Event::kOffer || completion_root(branch) < descent.root;
    if (const auto& held = place.running[branch])
      demand(difference(clocks_[kFirstKept + held->deadline], clocks_[kNow]), is_later);
  }
  if (move.optimum_takes) {
    demand(difference(clocks_[kNow], clocks_[kOptimum]), false);
    clocks_[kOptimum] = clocks_[kDeadline];
    gain(ledger.optimum_gain, 1, place.weights, !is_zero(action.optimum_gain));
  }
  for (const auto& [node, answer] : descent.answers)
    pass(std::get<Fork>(place.nodes[node]), answer);
  hand_on(std::get<Leaf>(place.nodes[move.leaf]));
}

SparseForm TimeFollower::unknown() {
  ledger.brought.push_back(unknown_(ledger.brought.size()));
  demand(ledger.brought.back(), false);
  return ledger.brought.back();
}

void TimeFollower::pass_time_to(const SparseForm& time) {
  demand(difference(time, clocks_[kNow]), false);
  clocks_[kNow] = time;
}

void TimeFollower::arrive() {
  add_multiple(release_, 1, unknown());
  pass_time_to(release_);
  ledger.state.push_back(unknown());
  demand(ledger.state.back(), true);
  clocks_[kDeadline] = release_;
  add_multiple(clocks_[kDeadline], 1, ledger.state.back());
}

void TimeFollower::gain(SparseForm& total, const Number& share, std::size_t weight, bool is_above) {
  if (share == 0 || !machine_.terms.weighs_lengths()) return;
  const SparseForm excess = difference(ledger.state[weight], bend_);
  if (is_above) add_multiple(total, share, excess);
  demand(is_above ? excess : difference({}, excess), false);
}

void TimeFollower::pass(const Fork& fork, bool answer) {
  LengthTest test;
  SparseForm form;
  if (const auto* order = std::get_if<TimeTest>(&fork.test)) {
    test = {{{}, order->strict}, {{order->later, 1}, {order->earlier, -1}}};
    add_multiple(form, -order->gap, ledger.brought[0]);
  } else if (!machine_.terms.weighs_lengths()) {
    return;
  } else if (const auto* half = std::get_if<Halfspace>(&fork.test)) {
    test.half = *half;
  } else {
    test = std::get<LengthTest>(fork.test);
  }
  add_multiple(form, 1, ledger.expanded(test.half.normal));
  for (const auto& [clock, factor] : test.clocks) add_multiple(form, factor, clocks_[clock]);
  demand(answer ? form : difference({}, form), answer == test.half.strict);
}

void TimeFollower::hand_on(const Leaf& leaf) {
  ledger.hand_on(machine_.terms.weighs_lengths() ? leaf.weights : Matrix());
  std::vector<SparseForm> kept;
  for (const std::size_t clock : leaf.times) kept.push_back(clocks_[clock]);
  clocks_.resize(kFirstKept);
  clocks_.insert(clocks_.end(), kept.begin(), kept.end());
}

}  // namespace gauntlet::bounding
