#include "actions.hpp"

#include <algorithm>

namespace gauntlet::bounding {
namespace {

// With only the guard that the terms give.
Action action_at(const Machine& machine, const Place& place, bool brings_weight) {
  Action action{place.weights, brings_weight ? 1U : 0U, {}, {}, {}, {}};
  action.player_gain = action.optimum_gain = Vector(action.dimension());
  const auto must_be_positive = [&](std::size_t weight) {
    action.guard.push_back({unit_vector(action.dimension(), weight), true});
  };
  if (machine.has_unit) must_be_positive(0);
  if (!machine.terms.positive_weights) return action;
  if (brings_weight) must_be_positive(place.weights);
  for (const auto& held : place.running) {
    if (held) must_be_positive(held->weight);
  }
  return action;
}

Action action_of(const Machine& machine, const Place& place, const Move& move) {
  Action action = action_at(machine, place, move.event == Event::kOffer);
  const Descent descent = descent_to(place, move.leaf);
  for (const auto& [node, answer] : descent.answers) {
    if (const auto* half = std::get_if<Halfspace>(&std::get<Fork>(place.nodes[node]).test)) {
      action.guard.push_back(answer ? *half : half->complement());
    }
  }
  std::ranges::sort(action.guard);
  action.guard.erase(std::unique(action.guard.begin(), action.guard.end()), action.guard.end());
  action.map = std::get<Leaf>(place.nodes[move.leaf]).weights;
  if (move.optimum_takes) action.optimum_gain.back() = 1;
  if (move.event == Event::kCompletion) {
    const std::size_t branch = descent.root - completion_root(0);
    action.player_gain[place.running[branch].value().weight] = machine.probabilities[branch];
  }
  return action;
}

}  // namespace

Effects::Effects(const Machine& machine, const Arena& arena) : machine_(machine), arena_(arena) {
  number_of({machine.has_unit ? Action{0, 1, {{{1}, true}}, {{1}}, {0}, {0}} : Action{}});
}

std::size_t Effects::number_of(Effect effect) {
  const auto [known, is_new] = numbers_.try_emplace(std::move(effect), effects_.size());
  if (is_new) effects_.push_back(&known->first);
  return known->second;
}

std::size_t Effects::weights_at(std::size_t position) const {
  return machine_.places[arena_.positions[position].place].weights;
}

std::size_t Effects::of_move(std::size_t position, const Move& move) {
  const std::size_t place = arena_.positions[position].place;
  const auto [known, is_new] = by_leaf_.try_emplace({place, move.leaf, move.optimum_takes});
  if (is_new) known->second = number_of({action_of(machine_, machine_.places[place], move)});
  return known->second;
}

std::optional<std::size_t> Effects::of_end(std::size_t position) {
  const Place& place = machine_.places[arena_.positions[position].place];
  if (!place.is_idle()) return std::nullopt;
  return number_of({action_at(machine_, place, false)});
}

}  // namespace gauntlet::bounding
