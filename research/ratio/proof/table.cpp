#include "table.hpp"

#include <algorithm>
#include <numeric>

#include <gauntlet/research/ratio/certificate.hpp>
#include <gauntlet/research/ratio/length_game.hpp>

namespace gauntlet::bounding::written {
namespace {

class Untraced : public std::exception {};

// Appends the tree of these rows, which agree in their first `depth` conditions.
void plant(std::span<const Row> rows, std::size_t depth, std::size_t index,
           std::vector<WrittenCell>& cells) {
  if (rows.size() == 1) {
    cells[index].lead = rows[0].bound;
    return;
  }
  const Halfspace& cut = rows[0].conditions[depth];
  const auto count = static_cast<std::size_t>(
      std::ranges::count_if(rows, [&](const Row& row) { return row.conditions[depth] == cut; }));
  const std::size_t inside = cells.size();
  cells[index] = {cut, inside, std::nullopt};
  cells.resize(inside + 2);
  plant(rows.first(count), depth + 1, inside, cells);
  plant(rows.subspan(count), depth + 1, inside + 1, cells);
}

// A state with jobs counts on its times: for the end of what it starts, and for its alarm.
bool has_times_for(const Machine& machine, const SymbolicState& from, const Move& move) {
  const Place& place = machine.places[from.place];
  const Leaf& leaf = std::get<Leaf>(place.nodes[move.leaf]);
  const Place& next = machine.places[leaf.place];
  const Zone zone = zone_at_event(machine, from, move);
  const auto precedes = [&](std::size_t early, std::size_t late, int gap = 0, bool strict = false) {
    Zone otherwise = zone;
    return !otherwise.require(early, late, -gap, !strict);
  };
  const auto can_start = [&](std::size_t branch, std::size_t deadline) {
    const std::size_t end = leaf.times[next.running[branch].value().deadline];
    return precedes(end, kEnd) && precedes(kEnd, end) && precedes(kEnd, deadline);
  };
  for (const std::size_t branch : leaf.takers) {
    if (!can_start(branch, kDeadline)) return false;
  }
  for (const auto& [branch, job] : leaf.starts) {
    if (!can_start(branch, kFirstKept + place.jobs[job].deadline)) return false;
  }
  const auto waits = [&](const Place::Job& job) {
    return precedes(kEnd, leaf.times[job.deadline]);
  };
  return move.event != Event::kWake || !next.alarm ||
         (precedes(kNow, leaf.times[next.alarm->time], -next.alarm->steps, true) &&
          std::ranges::any_of(next.jobs, waits));
}

}  // namespace

std::size_t Table::count_rows() const {
  std::size_t count = 0;
  for (const Situation& situation : std::span(situations).subspan(1))
    count += count_bounds(*situation.rows);
  return count;
}

std::size_t Table::count_transitions() const {
  std::size_t count = 0;
  for (const Situation& situation : situations)
    count += situation.targets.size() * count_bounds(*situation.rows);
  return count;
}

void Table::drop_unreached() {
  std::vector<std::size_t> number(situations.size(), kNowhere);
  std::vector<Situation> reached{std::move(situations[0])};
  reached.reserve(situations.size());
  number[0] = 0;
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (std::size_t& target : reached[i].targets) {
      if (number[target] == kNowhere) {
        number[target] = reached.size();
        reached.push_back(std::move(situations[target]));
      }
      target = number[target];
    }
  }
  situations = std::move(reached);
}

std::vector<std::size_t> all_situations(const Table& table) {
  std::vector<std::size_t> all(table.situations.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

OpenGame::OpenGame(const Machine& machine, Windows at_start)
    : machine_(machine),
      arena_{{start_of(machine, at_start)}, {}},
      effects_(machine, arena_, true) {
  const SymbolicState& start = arena_.positions[0];
  start_.push_back(
      {{}, &effects_[Effects::kStart], stage_of(start), zone_in_table(machine, start)});
}

Situation OpenGame::nowhere() { return {{}, {}, keep({{{}, Vector()}}), &start_}; }

Stage OpenGame::stage_of(const SymbolicState& position) const {
  Stage stage{position.place, machine_.places[position.place].weights, position.windows,
              position.mid_instant && !has_instants(machine_), position.simultaneous};
  if (const LengthGame* lengths = effects_.length_game()) {
    stage.unknowns = lengths->unknowns_at(position);
    for (const auto& [later, earlier] : lengths->spans_at(position))
      stage.spans.emplace_back(later, earlier);
  }
  return stage;
}

const std::vector<Transition>* OpenGame::transitions(const Stage& stage, const Zone& zone) {
  if (stage.place == kNowhere) return &start_;
  const auto [known, is_new] = transitions_.try_emplace({stage, zone});
  if (SymbolicState position = stage.position(zone); is_new && stage_of(position) == stage) {
    const std::optional<Zone> early = zone_at_start_of_instant(machine_, zone);
    const bool in_two_parts = has_instants(machine_);
    std::vector<Transition> all;
    position.mid_instant = position.mid_instant || in_two_parts;
    if (!add_transitions(position, true, all) ||
        (in_two_parts && early && !add_transitions(stage.position(*early), false, all)))
      return nullptr;
    arena_.positions = {std::move(position)};
    if (machine_.terms.weighs_lengths())
      all.push_back({{Event::kInstantEnds}, &effects_[effects_.of_wait(0)], stage, zone});
    if (const auto end = effects_.of_end(0)) all.push_back({{}, &effects_[*end], {}, {}});
    known->second = std::move(all);
  }
  return known->second ? &*known->second : nullptr;
}

bool OpenGame::add_transitions(const SymbolicState& from, bool with_offers,
                               std::vector<Transition>& all) {
  std::vector<std::pair<Move, SymbolicState>> moves;
  try {
    moves = moves_from(machine_, from, [](auto&&...) { throw Untraced(); });
  } catch (const Untraced&) {
    return false;
  }
  for (auto& [move, next] : moves) {
    if (move.event == Event::kOffer && !with_offers) continue;
    if (machine_.terms.has_jobs() && move.asks_player() && !has_times_for(machine_, from, move))
      return false;
    arena_.positions = {from, next};
    move.target = 1;
    all.push_back({move,
                   move.asks_player() ? &effects_[effects_.of_move(0, move)]
                                      : standstill(effects_.weights_at(0)),
                   stage_of(next), zone_in_table(machine_, next)});
  }
  return true;
}

const Effect* OpenGame::standstill(std::size_t weights) {
  Action action{weights, 0, {}, {}, Vector(weights), Vector(weights)};
  for (std::size_t i = 0; i < weights; ++i) action.map.push_back(unit_vector(weights, i));
  if (machine_.has_unit) action.guard.push_back({unit_vector(weights, 0), true});
  return &standstills_.try_emplace(weights, Effect{action}).first->second;
}

bool is_mere_wait(const Machine& machine, const Move& move) {
  return machine.terms.weighs_lengths() && move.event == Event::kInstantEnds;
}

bool are_of_one_kind(const Move& a, const Move& b) {
  return a.event == b.event && a.optimum_takes == b.optimum_takes && a.slack == b.slack;
}

std::string table_json(const Machine& machine, const Table& table) {
  WrittenProof proof;
  std::map<std::pair<std::size_t, bool>, std::size_t> numbers;
  std::vector<std::size_t> situation_of;
  const auto position_for = [&](std::size_t index, bool mid_instant) {
    const auto [known, is_new] = numbers.try_emplace({index, mid_instant}, numbers.size());
    if (!is_new) return known->second;
    const Situation& situation = table.situations[index];
    SymbolicState position = situation.stage.position(
        mid_instant ? situation.zone : zone_at_start_of_instant(machine, situation.zone).value());
    position.mid_instant = position.mid_instant || mid_instant;
    proof.positions.push_back({std::move(position), index - 1, {}});
    situation_of.push_back(index);
    return known->second;
  };
  position_for(table.situations[0].targets[0], false);
  for (std::size_t position = 0; position < situation_of.size(); ++position) {
    const Situation& situation = table.situations[situation_of[position]];
    for (std::size_t i = 0; i < situation.targets.size(); ++i) {
      Move move = (*situation.transitions)[i].move;
      if (situation.targets[i] == 0 || is_mere_wait(machine, move)) continue;
      move.target =
          position_for(situation.targets[i], has_instants(machine) && move.event == Event::kOffer);
      proof.positions[position].moves.push_back(move);
    }
  }
  for (const Situation& situation : std::span(table.situations).subspan(1)) {
    WrittenProof::Tree tree;
    tree.weights = situation.stage.unknowns;
    tree.cells.resize(1);
    plant(*situation.rows, 0, 0, tree.cells);
    proof.potentials.push_back(tree_json(tree));
  }
  return proof_json(machine, proof);
}

}  // namespace gauntlet::bounding::written
