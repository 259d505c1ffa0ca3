#include "linking.hpp"

#include <algorithm>

#include <gauntlet/engine/errors.hpp>

namespace gauntlet::bounding::written {
namespace {

// About how much lead the rows allow.
double height_of(const Rows& rows) {
  double sum = 0;
  for (const Row& row : rows) {
    for (const Number& entry : row.bound.value_or(Vector())) sum += entry.to_double();
  }
  return sum / static_cast<double>(std::max<std::size_t>(count_bounds(rows), 1));
}

bool changes_nothing(const Effect& effect) {
  return std::ranges::all_of(effect, [](const Action& action) {
    for (std::size_t i = 0; i < action.map.size(); ++i) {
      if (i >= action.weights || action.map[i] != unit_vector(action.dimension(), i)) return false;
    }
    return is_zero(action.optimum_gain) && is_zero(action.player_gain);
  });
}

std::size_t target_of(const Situation& situation, const Move& move) {
  for (std::size_t i = 0; i < situation.targets.size(); ++i) {
    const Move& other = (*situation.transitions)[i].move;
    if (are_of_one_kind(other, move) && other.leaf == move.leaf && other.inside == move.inside)
      return situation.targets[i];
  }
  return kNowhere;
}

}  // namespace

const Number& Linker::shortfall_of(const Table& table, std::size_t from,
                                   const Transition& transition, std::size_t to) {
  const Rows* before = table.situations[from].rows;
  const Rows* after = table.situations[to].rows;
  const auto [known, is_new] = known_.try_emplace({before, transition.effect, after, table.ratio});
  if (is_new) known->second = shortfall(*before, *transition.effect, *after, table.ratio);
  return known->second;
}

std::optional<std::size_t> Linker::best_target(const Table& table, std::size_t from,
                                               const Transition& transition, std::size_t earlier,
                                               bool may_break_bounds) {
  const Situation& source = table.situations[from];
  if (is_mere_wait(game_.machine(), transition.move)) return from;
  if (source.stage == transition.stage && source.zone.contains(transition.zone) &&
      changes_nothing(*transition.effect))
    return from;
  std::optional<std::tuple<bool, bool, bool, std::size_t, Number, double, std::size_t>> best;
  for (std::size_t to = 0; to < table.situations.size(); ++to) {
    const Situation& target = table.situations[to];
    if (target.rows == nullptr || target.stage != transition.stage) continue;
    const bool fits = target.zone.contains(transition.zone);
    if (!fits && best && !std::get<0>(*best)) continue;
    const Number& missing = shortfall_of(table, from, transition, to);
    const bool breaks = missing > 0;
    if (breaks && !may_break_bounds) continue;
    const std::tuple rank(!fits, breaks, !fits && to != earlier,
                          count_passed(target.zone, transition.zone), missing,
                          -height_of(*target.rows), to);
    if (!best || rank < *best) best = rank;
  }
  return best ? std::optional(std::get<6>(*best)) : std::nullopt;
}

void Linker::widen(Situation& situation, const Zone& more) const {
  situation.zone = hull(situation.zone, more);
  situation.zone.extrapolate(horizon_);
}

Linker::Outcome Linker::link(Table& table, std::vector<std::size_t> situations,
                             bool may_break_bounds) {
  Outcome outcome = kProved;
  while (!situations.empty()) {
    throw_if_interrupted();
    const std::size_t from = situations.back();
    situations.pop_back();
    Situation& source = table.situations[from];
    if (source.rows == nullptr) continue;
    const Situation before = source;
    source.transitions = game_.transitions(source.stage, source.zone);
    if (source.transitions == nullptr) return kImpossible;
    source.targets.clear();
    for (const Transition& transition : *source.transitions) {
      ++work_;
      const std::optional<std::size_t> to = best_target(
          table, from, transition, target_of(before, transition.move), may_break_bounds);
      if (!to) return kImpossible;
      source.targets.push_back(*to);
      if (shortfall_of(table, from, transition, *to) > 0) outcome = kNeedsOtherBounds;
      if (table.situations[*to].zone.contains(transition.zone)) continue;
      widen(table.situations[*to], transition.zone);
      if (std::ranges::count(situations, *to) == 0) situations.push_back(*to);
    }
  }
  table.drop_unreached();
  return outcome;
}

}  // namespace gauntlet::bounding::written
