#include "shortening.hpp"

#include <algorithm>

#include <gauntlet/research/ratio/proof/bound_program.hpp>
#include <gauntlet/research/ratio/proof/linking.hpp>
#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding::written {
namespace {

void collect_rows(const Partition& partition, const Potential& potential, std::size_t index,
                  std::vector<Halfspace> conditions, Rows& rows) {
  const Machine& machine = partition.graph().machine();
  const Cell& cell = partition.cells[index];
  if (!cell.cut) {
    rows.push_back({std::move(conditions), std::nullopt});
    if (cell.reached) rows.back().bound = machine.with_unit_of_one(potential.lead[index]);
    return;
  }
  conditions.push_back({machine.with_unit_of_one(cell.cut->normal), cell.cut->strict});
  collect_rows(partition, potential, cell.inside, conditions, rows);
  conditions.back() = conditions.back().complement();
  collect_rows(partition, potential, cell.inside + 1, conditions, rows);
}

int horizon_of(const Table& table) {
  int horizon = 0;
  for (const Situation& situation : table.situations) {
    for (const TimeLimit& one : limits_of(situation.zone))
      horizon = std::max(horizon, std::abs(one.limit.most));
  }
  return horizon;
}

class Shortening {
 public:
  Shortening(OpenGame& game, Table table)
      : game_(game), table_(std::move(table)), linker_(game, horizon_of(table_)) {}

  Table merged() && {
    while (simplify(false)) {
    }
    if (table_.count_rows() > kMostRowsToSolve) return std::move(table_);
    for (std::size_t size = 0;
         std::exchange(size, table_.situations.size()) != table_.situations.size();) {
      while (simplify(true)) {
      }
      drop_conditions();
    }
    return std::move(table_);
  }

  Table polished(const Number& best) && {
    if (table_.count_rows() > kMostRowsToSolve) return std::move(table_);
    if (!has_sums()) simplify_coefficients(best);
    drop_conditions();
    return std::move(table_);
  }

 private:
  // Their rows must stay as they are.
  [[nodiscard]] bool has_sums() const { return game_.machine().terms.has_hinge(); }
  [[nodiscard]] std::size_t work() const { return linker_.work() + work_on_programs_; }

  void simplify_coefficients(const Number& best) {
    for (const Number& ratio : {best, table_.ratio}) {
      Table other = table_;
      other.ratio = ratio;
      std::optional<Table> plain = BoundProgram(game_, other).with_simplest_bounds();
      if (!plain) continue;
      table_ = std::move(*plain);
      return;
    }
  }

  void drop_conditions() {
    while (simplify(false) || for_each_situation(&Shortening::drop_time_condition, false)) {
    }
  }

  bool simplify(bool may_solve) {
    const bool has_merged = for_each_situation(&Shortening::merge, may_solve);
    if (has_sums()) return has_merged;
    return for_each_situation(&Shortening::drop_weight_condition, may_solve) || has_merged;
  }

  // A change renumbers the situations, so a round may miss some. The last round changes nothing.
  bool for_each_situation(bool (Shortening::*change)(std::size_t, bool), bool may_solve) {
    bool has_changed = false;
    for (std::size_t index = table_.situations.size(); index-- > 1;) {
      while (index < table_.situations.size() && work() < kMostWorkOnProof &&
             (this->*change)(index, may_solve))
        has_changed = true;
    }
    return has_changed;
  }

  // The situation, and those that lead to it.
  [[nodiscard]] std::vector<std::size_t> around(std::size_t index) const {
    std::vector<std::size_t> some = all_situations(table_);
    std::erase_if(some, [&](std::size_t other) {
      return other != index && std::ranges::count(table_.situations[other].targets, index) == 0;
    });
    return some;
  }

  // Takes the table if it can be made a proof of at most so many rows.
  bool adopt(Table table, std::vector<std::size_t> changed, bool may_solve, std::size_t most_rows) {
    const Linker::Outcome outcome = linker_.link(table, std::move(changed), may_solve);
    if (outcome == Linker::kImpossible) return false;
    if (outcome == Linker::kProved && table.count_rows() <= most_rows) {
      table_ = std::move(table);
      return true;
    }
    if (!may_solve) return false;
    const BoundProgram program(game_, table);
    work_on_programs_ += program.count_inequalities();
    std::optional<Table> solved =
        program.count_rows() <= most_rows ? program.with_largest_bounds() : std::nullopt;
    if (solved) table_ = std::move(*solved);
    return solved.has_value();
  }

  // Strikes out a situation. Its times go to whichever suit them best, or all to one,
  // which may then need finer cases of the weights.
  bool merge(std::size_t index, bool may_solve) {
    const Situation& gone = table_.situations[index];
    std::vector<std::size_t> heirs = all_situations(table_);
    std::erase_if(heirs, [&](std::size_t other) {
      return other == index || table_.situations[other].stage != gone.stage;
    });
    if (heirs.empty()) return false;
    const auto hand_to = [&](std::optional<std::size_t> heir, const Rows* rows) {
      Table table = table_;
      table.situations[index].rows = nullptr;
      std::vector<std::size_t> changed = around(index);
      if (heir) {
        linker_.widen(table.situations[*heir], gone.zone);
        table.situations[*heir].rows = rows;
        std::ranges::copy(around(*heir), std::back_inserter(changed));
      }
      return adopt(std::move(table), changed, may_solve, table_.count_rows());
    };
    std::ranges::stable_sort(heirs, {}, [&](std::size_t heir) {
      return count_passed(table_.situations[heir].zone, gone.zone);
    });
    const Rows* finest = gone.rows;
    for (const std::size_t heir : heirs) {
      const Rows* rows = table_.situations[heir].rows;
      if (count_bounds(*rows) > count_bounds(*finest)) finest = rows;
    }
    heirs.resize(std::min(heirs.size(), kMostHeirs));
    return (heirs.size() > 1 && hand_to(std::nullopt, nullptr)) ||
           std::ranges::any_of(heirs, [&](std::size_t heir) {
             const Rows* own = table_.situations[heir].rows;
             return hand_to(heir, own) ||
                    (may_solve && count_bounds(*finest) > count_bounds(*own) &&
                     hand_to(heir, finest));
           });
  }

  bool drop_weight_condition(std::size_t index, bool may_solve) {
    const Rows& rows = *table_.situations[index].rows;
    std::set<const Rows*> tried;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      for (std::size_t condition = 0; rows[row].bound && condition < rows[row].conditions.size();
           ++condition) {
        Rows fewer = without_condition(rows, row, condition);
        // Bounds that are solved for afresh do not depend on which side has stayed.
        if (may_solve && fewer.size() == 1 && !tried.insert(nullptr).second) continue;
        Table table = table_;
        table.situations[index].rows = game_.keep(std::move(fewer));
        if (tried.insert(table.situations[index].rows).second &&
            adopt(std::move(table), around(index), may_solve, table_.count_rows()))
          return true;
      }
    }
    return false;
  }

  bool try_zone(std::size_t index, Zone zone) {
    if (table_.situations[index].zone.contains(zone)) return false;
    Table table = table_;
    table.situations[index].zone = std::move(zone);
    if (linker_.link(table, {index}, false) != Linker::kProved ||
        table.count_transitions() > table_.count_transitions())
      return false;
    table_ = std::move(table);
    return true;
  }

  // First all that is known of one clock. Then a condition goes with all that follows from it, or
  // else by itself, or else admits a tie.
  bool drop_time_condition(std::size_t index, bool /*may_solve*/) {
    const Zone zone = table_.situations[index].zone;
    const Zone given = given_times(game_.machine(), table_.situations[index].stage);
    const std::vector<TimeLimit> needed = needed_limits(zone, given);
    for (std::size_t clock = zone.size(); clock-- > kOptimum;) {
      std::vector<TimeLimit> limits = limits_of(zone);
      std::erase_if(limits,
                    [&](const TimeLimit& one) { return one.early == clock || one.late == clock; });
      if (try_zone(index, within_limits(given, limits))) return true;
    }
    for (std::size_t i = needed.size(); i-- > 0;) {
      for (std::vector<TimeLimit> limits : {needed, limits_of(zone)}) {
        std::erase_if(limits, [&](const TimeLimit& one) {
          return one.early == needed[i].early && one.late == needed[i].late;
        });
        if (try_zone(index, within_limits(given, limits))) return true;
      }
      std::vector<TimeLimit> limits = needed;
      limits[i].limit.strict = false;
      if (try_zone(index, within_limits(given, limits))) return true;
    }
    return false;
  }

  OpenGame& game_;
  Table table_;
  Linker linker_;
  std::size_t work_on_programs_ = 0;
};

}  // namespace

std::optional<Table> tabulate(OpenGame& game, const Partition& partition,
                              const Potential& potential) {
  const GameGraph& graph = partition.graph();
  std::map<std::pair<Stage, std::size_t>, std::vector<Zone>> zones;
  for (const GameGraph::Covered& covered : graph.cover()) {
    const SymbolicState& position = graph.arena().positions[covered.position];
    const Stage stage = game.stage_of(position);
    const Zone zone = within_limits(given_times(game.machine(), stage),
                                    limits_of(zone_in_table(game.machine(), position)));
    std::vector<Zone>& known = zones[{stage, covered.node}];
    if (std::ranges::any_of(known, [&](const Zone& other) { return other.contains(zone); }))
      continue;
    std::erase_if(known, [&](const Zone& other) { return zone.contains(other); });
    known.push_back(zone);
  }
  Table table{potential.ratio, {game.nowhere()}};
  for (const auto& [key, known] : zones) {
    Rows rows;
    collect_rows(partition, potential, key.second, {}, rows);
    const Rows* kept = game.keep(std::move(rows));
    for (const Zone& zone : known) table.situations.push_back({key.first, zone, kept});
  }
  if (table.situations.size() > kMostSituations) return std::nullopt;
  Linker linker(game, horizon_of(table));
  if (Table same = table; linker.link(same, all_situations(table), false) == Linker::kProved)
    return same;
  // The open game may have moves that the arena has not.
  if (linker.link(table, all_situations(table), true) == Linker::kImpossible) return std::nullopt;
  return BoundProgram(game, table).with_largest_bounds();
}

Table with_fewer_rows(OpenGame& game, Table table) {
  return Shortening(game, std::move(table)).merged();
}

Table polished(OpenGame& game, Table table, const Number& best) {
  return Shortening(game, std::move(table)).polished(best);
}

std::optional<Table> without_place(OpenGame& game, Table table, std::size_t place) {
  const std::size_t rows = table.count_rows();
  for (Situation& situation : table.situations)
    situation.rows = situation.stage.place == place ? nullptr : game.keep(*situation.rows);
  if (Linker(game, horizon_of(table)).link(table, all_situations(table), true) ==
      Linker::kImpossible)
    return std::nullopt;
  const BoundProgram program(game, table);
  return program.count_rows() < rows ? program.with_largest_bounds() : std::nullopt;
}

}  // namespace gauntlet::bounding::written
