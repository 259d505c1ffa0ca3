#include "course.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace gauntlet::bounding {
namespace {

std::size_t weight_copied_by(const Vector& row) { return std::ranges::find(row, 1) - row.begin(); }

std::uint64_t slots_of_offer(const Machine& machine, const SymbolicState& position,
                             const Move& move) {
  const Terms& terms = machine.terms;
  const Zone zone = zone_at_event(machine, position, move);
  std::uint64_t slots = 0;
  for (int slot = 0; slot < terms.period; ++slot) {
    if (Zone within = zone; assume(within, {kNow, kTick, slot, false}, terms) &&
                            assume(within, {kTick, kNow, -slot - 1, true}, terms))
      slots |= std::uint64_t{1} << slot;
  }
  return slots;
}

LevelStep level_step_of(const Machine& machine, const Place& place, const Move& move) {
  LevelStep step{move.event, place.weights};
  if (!move.asks_player()) {
    step.kept.resize(place.weights);
    std::iota(step.kept.begin(), step.kept.end(), 0);
    return step;
  }
  const Descent descent = descent_to(place, move.leaf);
  for (const auto& [node, answer] : descent.answers) {
    const auto& test = std::get<Fork>(place.nodes[node]).test;
    if (const auto* half = std::get_if<Halfspace>(&test)) {
      step.guard.push_back({LevelCondition::kRealWeights, answer ? *half : half->complement()});
    } else if (const auto* gap = std::get_if<LevelTest>(&test)) {
      step.guard.push_back(
          {LevelCondition::kLevels, {}, gap->higher, gap->lower, gap->gap, answer});
    } else if (const auto* rest = std::get_if<ResidueTest>(&test)) {
      step.guard.push_back({LevelCondition::kResidue, {}, place.weights, 0, rest->residue, answer});
    }
  }
  for (const Vector& row : std::get<Leaf>(place.nodes[move.leaf]).weights)
    step.kept.push_back(weight_copied_by(row));
  step.optimum_takes = move.optimum_takes;
  if (move.event == Event::kCompletion) {
    const std::size_t branch = descent.root - completion_root(0);
    step.earned = place.running[branch].value().weight;
    step.probability = machine.probabilities[branch];
  }
  return step;
}

// The arcs of a position are its moves, in order, and then the end of the game if it may end.
LabelledGraph graph_of_steps(const Machine& machine, const Arena& arena, bool tells_slots,
                             std::vector<LevelStep>& steps) {
  std::map<LevelStep, std::size_t> indexes;
  const auto label_of = [&](LevelStep step) {
    const std::size_t label = indexes.try_emplace(step, steps.size()).first->second;
    if (label == steps.size()) steps.push_back(std::move(step));
    return label;
  };
  std::map<std::tuple<std::size_t, Event, std::size_t, bool, std::uint64_t>, std::size_t> known;
  LabelledGraph graph(arena.positions.size());
  for (std::size_t index = 0; index < graph.size(); ++index) {
    throw_if_interrupted();
    const SymbolicState& position = arena.positions[index];
    const Place& place = machine.places[position.place];
    for (const Move& move : arena.moves[index]) {
      const std::uint64_t slots =
          tells_slots && move.event == Event::kOffer ? slots_of_offer(machine, position, move) : 0;
      const auto [label, is_new] =
          known.try_emplace({position.place, move.event, move.leaf, move.optimum_takes, slots});
      if (is_new) {
        LevelStep step = level_step_of(machine, place, move);
        step.slots = slots;
        label->second = label_of(std::move(step));
      }
      graph[index].emplace_back(label->second, move.target);
    }
    if (place.is_idle()) graph[index].emplace_back(label_of({std::nullopt, place.weights}), 0);
  }
  return graph;
}

}  // namespace

bool keeps_only_offers(const Machine& machine) {
  const auto is_copy = [](const Vector& row) {
    return weight_copied_by(row) < row.size() &&
           row == unit_vector(row.size(), weight_copied_by(row));
  };
  return std::ranges::all_of(machine.places, [&](const Place& place) {
    return std::ranges::all_of(place.nodes, [&](const TreeNode& node) {
      const Leaf* leaf = std::get_if<Leaf>(&node);
      return leaf == nullptr || std::ranges::all_of(leaf->weights, is_copy);
    });
  });
}

Course::Course(const Machine& machine, const Arena& arena, bool tells_slots) {
  const LabelledGraph whole = graph_of_steps(machine, arena, tells_slots, steps_);
  const Quotient equals(whole);
  const Dominance dominance(equals.graph, kMostClassesOfCourse);

  std::vector<std::size_t> class_of_vertex{equals.class_of[0]};
  std::map<std::size_t, std::size_t> vertex_of_class{{equals.class_of[0], 0}};
  while (graph_.size() < class_of_vertex.size()) {
    std::vector<Arc> arcs = dominance.strongest(equals.graph[class_of_vertex[graph_.size()]]);
    for (Arc& arc : arcs) {
      const auto [known, is_new] = vertex_of_class.try_emplace(arc.second, class_of_vertex.size());
      if (is_new) class_of_vertex.push_back(arc.second);
      arc.second = known->second;
    }
    graph_.push_back(std::move(arcs));
  }

  cover_ = {{0, 0, {}}};
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> entries{{{0, 0}, 0}};
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile
  for (std::size_t entry = 0; entry < cover_.size(); ++entry) {
    throw_if_interrupted();
    const std::size_t position = cover_[entry].position;
    for (const Arc& move : std::span(whole[position]).first(arena.moves[position].size())) {
      std::optional<std::size_t> vertex;
      for (const auto& [label, to] : graph_[cover_[entry].node]) {
        if (label == move.first && (!vertex || entries.contains({move.second, to})) &&
            dominance.holds(class_of_vertex[to], equals.class_of[move.second]))
          vertex = to;
      }
      const auto [next, is_new] = entries.try_emplace({move.second, vertex.value()}, cover_.size());
      if (is_new) cover_.push_back({move.second, *vertex, {}});
      cover_[entry].next.push_back(next->second);
    }
  }
}

}  // namespace gauntlet::bounding
