#include "ledger.hpp"

namespace gauntlet::bounding {

SparseForm difference(SparseForm a, const SparseForm& b) {
  add_multiple(a, -1, b);
  return a;
}

void Ledger::follow(const Action& action, const std::function<SparseForm(std::size_t)>& unknown) {
  for (std::size_t i = 0; i < action.brought; ++i) {
    brought.push_back(unknown(brought.size()));
    state.push_back(brought.back());
    demands.push_back({brought.back(), false});
  }
  for (const Halfspace& half : action.guard)
    demands.push_back({expanded(half.normal), half.strict});
  add_multiple(optimum_gain, 1, expanded(action.optimum_gain));
  add_multiple(player_gain, 1, expanded(action.player_gain));
  hand_on(action.map);
}

SparseForm Ledger::expanded(const Vector& form) const {
  SparseForm sum;
  for (std::size_t i = 0; i < form.size(); ++i) add_multiple(sum, form[i], state[i]);
  return sum;
}

void Ledger::hand_on(const Matrix& map) {
  std::vector<SparseForm> next;
  next.reserve(map.size());
  for (const Vector& row : map) next.push_back(expanded(row));
  state = std::move(next);
}

void Ledger::finish(const Machine& machine, const Place& place) {
  for (std::size_t branch = 0; branch < place.running.size(); ++branch) {
    if (const auto& held = place.running[branch])
      add_multiple(player_gain, machine.probabilities[branch], state[held->weight]);
  }
}

std::optional<Vector> Ledger::inner_point(ExactProgram program, bool avoid_ties) const {
  for (std::size_t variable = 0; variable < program.variables; ++variable)
    program.goal[variable] = -1;
  for (const auto& [form, strict] : demands) {
    Number size;
    for (const auto& term : form) size = max(size, max(term.second, -term.second));
    if (size == 0 && strict) return std::nullopt;
    if (size != 0) program.add_row(difference({}, form), strict || avoid_ties ? -size : 0);
  }
  return solve_exactly(program, {});
}

}  // namespace gauntlet::bounding
