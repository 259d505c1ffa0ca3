#include "actions.hpp"

#include <algorithm>

#include <gauntlet/research/ratio/length_game.hpp>

namespace gauntlet::bounding {

Action action_at(const Machine& machine, const Place& place, bool brings_weight) {
  Action action{place.weights, brings_weight ? 1U : 0U, {}, {}, {}, {}};
  action.player_gain = action.optimum_gain = Vector(action.dimension());
  const auto must_be_positive = [&](std::size_t weight) {
    action.guard.push_back({unit_vector(action.dimension(), weight), true});
  };
  if (machine.has_unit) must_be_positive(0);
  if (!machine.terms.positive_weights) return action;
  if (brings_weight) must_be_positive(place.weights);
  std::ranges::for_each(place.offered_weights(), must_be_positive);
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
  const auto is_no_lighter = [&](std::size_t heavier, std::size_t lighter) {
    action.guard.push_back({plus_multiple(unit_vector(action.dimension(), heavier), -1,
                                          unit_vector(action.dimension(), lighter))});
  };
  for (const auto& held : place.running) {
    if (held && (move.inside >> held->deadline & 1U) != 0)
      is_no_lighter(place.weights, held->weight);
  }
  if (move.event == Event::kOffer && machine.terms.has_unit_weights()) {
    is_no_lighter(place.weights, 0);
    is_no_lighter(0, place.weights);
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

Effects::Effects(const Machine& machine, const Arena& arena, bool time_passes_apart)
    : machine_(machine), arena_(arena) {
  if (machine.terms.weighs_lengths())
    lengths_ = std::make_shared<LengthGame>(machine, time_passes_apart);
  if (lengths_) {
    number_of(lengths_->start(arena.positions[0]));
  } else {
    number_of({machine.has_unit ? Action{0, 1, {{{1}, true}}, {{1}}, {0}, {0}} : Action{}});
  }
}

std::size_t Effects::number_of(Effect effect) {
  const auto [known, is_new] = numbers_.try_emplace(std::move(effect), effects_.size());
  if (is_new) effects_.push_back(&known->first);
  return known->second;
}

std::size_t Effects::weights_at(std::size_t position) const {
  const SymbolicState& at = arena_.positions[position];
  return lengths_ ? lengths_->unknowns_at(at) : machine_.places[at.place].weights;
}

std::size_t Effects::of_move(std::size_t position, const Move& move) {
  if (lengths_) {
    return number_of(
        lengths_->effect_of(arena_.positions[position], move, arena_.positions[move.target]));
  }
  const std::size_t place = arena_.positions[position].place;
  const auto [known, is_new] =
      by_leaf_.try_emplace({place, move.leaf, move.optimum_takes, move.inside});
  if (is_new) known->second = number_of({action_of(machine_, machine_.places[place], move)});
  return known->second;
}

std::size_t Effects::of_wait(std::size_t position) {
  return number_of(lengths_->wait_at(arena_.positions[position]));
}

std::optional<std::size_t> Effects::of_end(std::size_t position) {
  const SymbolicState& at = arena_.positions[position];
  if (!may_end_at(machine_, at)) return std::nullopt;
  return number_of(
      {lengths_ ? lengths_->end(at) : action_at(machine_, machine_.places[at.place], false)});
}

}  // namespace gauntlet::bounding
