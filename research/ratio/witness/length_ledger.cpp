#include "length_ledger.hpp"

#include <algorithm>

namespace gauntlet::bounding {
namespace {

class LengthFollower {
 public:
  LengthFollower(const Machine& machine, int magnitude) : machine_(machine), clocks_(kFirstKept) {
    if (machine.has_unit) {
      ledger.state.push_back(unknown(magnitude));
      ledger.demands.push_back({ledger.state.back(), true});
    }
    if (machine.terms.has_hinge()) bend_ = unknown(magnitude);
  }

  // `action` says on which side of θ a length is that somebody gains.
  void follow(const Place& place, const Move& move, const Action& action, int magnitude) {
    const Descent descent = descent_to(place, move.leaf);
    if (move.event == Event::kOffer) {
      arrive(magnitude);
    } else {
      const Place::Held held = place.running[descent.root - completion_root(0)].value();
      pass_time_to(clocks_[kFirstKept + held.deadline]);
      gain(ledger.player_gain, machine_.probabilities[descent.root - completion_root(0)],
           ledger.state[held.weight], !is_zero(action.player_gain));
    }
    for (std::size_t branch = 0; branch < place.running.size(); ++branch) {
      const bool is_later = move.event == Event::kOffer || completion_root(branch) < descent.root;
      if (const auto& held = place.running[branch])
        demand(difference(clocks_[kFirstKept + held->deadline], clocks_[kNow]), is_later);
    }
    if (move.optimum_takes) {
      demand(difference(clocks_[kNow], clocks_[kOptimum]), false);
      clocks_[kOptimum] = clocks_[kDeadline];
      gain(ledger.optimum_gain, 1, ledger.state.back(), !is_zero(action.optimum_gain));
    }
    for (const auto& [node, answer] : descent.answers)
      pass(std::get<Fork>(place.nodes[node]), answer);
    hand_on(std::get<Leaf>(place.nodes[move.leaf]));
  }

  Ledger ledger;

 private:
  SparseForm unknown(int magnitude) {
    ledger.brought.push_back({{ledger.brought.size(), pow(Number(2), magnitude)}});
    demand(ledger.brought.back(), false);
    return ledger.brought.back();
  }
  void demand(const SparseForm& form, bool strict) { ledger.demands.push_back({form, strict}); }

  void pass_time_to(const SparseForm& time) {
    demand(difference(time, clocks_[kNow]), false);
    clocks_[kNow] = time;
  }
  void arrive(int magnitude) {
    add_multiple(release_, 1, unknown(magnitude));
    pass_time_to(release_);
    ledger.state.push_back(unknown(magnitude));
    demand(ledger.state.back(), true);
    clocks_[kDeadline] = release_;
    add_multiple(clocks_[kDeadline], 1, ledger.state.back());
  }

  void gain(SparseForm& total, const Number& share, const SparseForm& length, bool is_above) {
    if (share == 0) return;
    if (is_above) add_multiple(total, share, difference(length, bend_));
    demand(is_above ? difference(length, bend_) : difference(bend_, length), false);
  }

  void pass(const Fork& fork, bool answer) {
    LengthTest test;
    if (const auto* order = std::get_if<TimeTest>(&fork.test)) {
      test = {{{}, order->strict}, {{order->later, 1}, {order->earlier, -1}}};
    } else if (const auto* half = std::get_if<Halfspace>(&fork.test)) {
      test.half = *half;
    } else {
      test = std::get<LengthTest>(fork.test);
    }
    SparseForm form = ledger.expanded(test.half.normal);
    for (const auto& [clock, factor] : test.clocks) add_multiple(form, factor, clocks_[clock]);
    demand(answer ? form : difference({}, form), answer == test.half.strict);
  }

  void hand_on(const Leaf& leaf) {
    ledger.hand_on(leaf.weights);
    std::vector<SparseForm> kept;
    for (const std::size_t clock : leaf.times) kept.push_back(clocks_[clock]);
    clocks_.resize(kFirstKept);
    clocks_.insert(clocks_.end(), kept.begin(), kept.end());
  }

  const Machine& machine_;
  std::vector<SparseForm> clocks_;
  SparseForm release_;
  SparseForm bend_;
};

}  // namespace

Ledger ledger_of_lengths(const GameGraph& graph, const Walk& walk, const std::vector<Step>& steps) {
  const Machine& machine = graph.machine();
  const auto place_at = [&](std::size_t position) -> const Place& {
    return machine.places[graph.arena().positions[position].place];
  };
  LengthFollower follower(machine, walk.magnitudes[0]);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    follower.follow(place_at(steps[i].from), steps[i].move, graph.action(walk.edges[i + 1]),
                    walk.magnitudes[i + 1]);
  }
  follower.ledger.finish(machine, place_at(steps.back().move.target));
  return std::move(follower.ledger);
}

Instance instance_of_lengths(const Machine& machine, const Vector& values, const Number& sliver) {
  const bool has_hinge = machine.terms.has_hinge();
  Instance instance;
  Number release;
  Number lengths;
  Number heaviest;
  for (std::size_t i = has_hinge ? 1 : 0; i < values.size(); i += 2) {
    const Number& length = values[i + 1];
    release += values[i];
    instance.push_back({instance.size(), release, release + length, length,
                        has_hinge ? max(0, length - values[0]) : length});
    lengths += length;
    heaviest = max(heaviest, instance.back().weight);
  }
  if (!has_hinge || values[0] == 0) return instance;
  const Number slope =
      heaviest == 0 ? 1 : pow(Number(10), floor_log10(sliver * heaviest / lengths) - 1);
  for (Offer& offer : instance) offer.weight += slope * offer.length;
  return instance;
}

}  // namespace gauntlet::bounding
