#include "gain_sums.hpp"

#include <gauntlet/research/ratio/length_game.hpp>
#include <gauntlet/research/ratio/proof/bound_program.hpp>
#include <gauntlet/research/ratio/proof/linking.hpp>

namespace gauntlet::bounding::written {
namespace {

// Parts the row by each length that it has no gain for yet.
void add_rows_of_band(const Bends& bends, Row row, const Cone& cone, Rows& rows) {
  Matrix& gains = row.sum.value().gains;
  if (gains.size() == bends.lengths.size()) return rows.push_back(std::move(row));
  const Halfspace above{bends.excess(bends.lengths[gains.size()]), true};
  const bool is_parted = cone.side_of(above) == Cone::kBoth;
  for (const bool exceeds : {true, false}) {
    const Halfspace half = exceeds ? above : above.complement();
    Cone narrower = cone;
    if (!narrower.narrow(half)) continue;
    Row part = row;
    if (is_parted) part.conditions.push_back(half);
    part.sum.value().gains.push_back(scaled(above.normal, exceeds ? 1 : 0));
    add_rows_of_band(bends, std::move(part), narrower, rows);
  }
}

Rows rows_between(const Bends& bends) {
  std::vector<std::vector<Halfspace>> bands{{}};
  if (bends.room) bands = {{{*bends.room}}, {Halfspace{*bends.room}.complement()}};
  Rows rows;
  for (const std::vector<Halfspace>& band : bands) {
    Cone cone(bends.theta.size());
    for (const Halfspace& half : band) cone.narrow(half);
    add_rows_of_band(bends, {band, std::nullopt, GainSum{band, bends.lengths, {}}}, cone, rows);
  }
  return rows;
}

}  // namespace

std::optional<Table> table_of_gain_sums(OpenGame& game, const GameGraph& graph,
                                        const Number& ratio) {
  std::map<std::pair<Stage, const Rows*>, Zone> zones;
  for (const SymbolicState& position : graph.arena().positions) {
    const Stage stage = game.stage_of(position);
    const Rows* rows = game.keep(rows_between(game.length_game()->bends_at(position)));
    const Zone zone = within_limits(given_times(game.machine(), stage), limits_of(position.zone));
    Zone& known = zones.try_emplace({stage, rows}, zone).first->second;
    known = hull(known, zone);
  }
  Table table{ratio, {game.nowhere()}};
  for (const auto& [key, zone] : zones) table.situations.push_back({key.first, zone, key.second});
  // These zones only know the order of their clocks.
  if (Linker(game, 0).link(table, all_situations(table), true) == Linker::kImpossible)
    return std::nullopt;
  return BoundProgram(game, table).with_largest_bounds();
}

}  // namespace gauntlet::bounding::written
