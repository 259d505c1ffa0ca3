#include <algorithm>
#include <cmath>

#include <gauntlet/research/ratio/game_graph.hpp>
#include <gauntlet/research/ratio/potential/invariants.hpp>
#include <gauntlet/research/ratio/potential/potential.hpp>
#include <gauntlet/research/ratio/trace/tracer.hpp>

#include "support/catch.hpp"

namespace gauntlet::bounding {
namespace {

TracedPlayer traced_player(std::string_view spec, InstanceClass kind = InstanceClass::kEqual) {
  const PlayerRecipe recipe = parse_player(spec);
  return Tracer(recipe).trace({kind});
}

double first_share(const GameGraph& graph) {
  Partition partition(graph);
  return find_worst_flow(partition).value().share;
}

TEST_CASE("simulation makes the game graph smaller, and its bound no worse") {
  const TracedPlayer trace = traced_player("ran-m", InstanceClass::kMonotone);
  const GameGraph merged(trace.machine, trace.arena);
  const GameGraph plain(trace.machine, trace.arena, 0);
  CHECK(merged.used_simulation());
  CHECK_FALSE(plain.used_simulation());
  CHECK(plain.weights().size() < trace.arena.positions.size());
  CHECK(merged.edges().size() < plain.edges().size());
  CHECK(first_share(merged) > first_share(plain) - 1e-9);
}

TEST_CASE("invariants trim the cones, and an estimate then gives a proof near the best") {
  const TracedPlayer trace = traced_player("1/2*threshold:factor=5/4 + 1/2*threshold:factor=3");
  const GameGraph graph(trace.machine, trace.arena);
  Partition partition(graph);
  const std::size_t cones = partition.count_reached();
  trim_to_invariants(partition);
  // No game gets into what was cut off.
  CHECK(partition.cells.size() > graph.weights().size());
  CHECK(partition.count_reached() <= cones);

  const double estimated = estimate_worst_flow(partition).share;
  const double with_room = 1 / find_exact_potential(partition).value().ratio.to_double();
  const double best = find_worst_flow(partition).value().share;
  CHECK(best > first_share(graph) - 1e-9);
  CHECK(std::fabs(estimated - best) < 1e-3);
  CHECK(with_room <= best);
  CHECK(with_room > 0.99 * best);
}

TEST_CASE("the game graph covers each move of the arena, and each of its paths is a game") {
  const auto [spec, kind] = GENERATE(std::pair("threshold", InstanceClass::kEqual),
                                     std::pair("ran", InstanceClass::kEqual),
                                     std::pair("ran-m", InstanceClass::kMonotone));
  CAPTURE(spec);
  const TracedPlayer trace = traced_player(spec, kind);
  const Arena& arena = trace.arena;
  const GameGraph graph(trace.machine, arena);

  const std::vector<GameGraph::Covered> cover = graph.cover();
  std::vector<bool> is_covered(arena.positions.size());
  for (const auto& [position, node, next] : cover) {
    is_covered[position] = true;
    REQUIRE(graph.weights()[node] == trace.machine.places[arena.positions[position].place].weights);
    REQUIRE(next.size() == arena.moves[position].size());
    for (std::size_t move = 0; move < next.size(); ++move)
      REQUIRE(cover[next[move]].position == arena.moves[position][move].target);
  }
  CHECK(std::ranges::count(is_covered, false) == 0);

  Dice dice(1);
  std::vector<std::size_t> path{0};
  while (path.size() < 200) {
    const std::size_t edge = dice.below(graph.edges().size());
    const Edge& drawn = graph.edges()[edge];
    if (drawn.from == graph.edges()[path.back()].to && drawn.to != GameGraph::kOutside)
      path.push_back(edge);
  }
  std::size_t at = 0;
  std::size_t edges = 1;
  for (const auto& [from, move] : graph.moves_along(path)) {
    REQUIRE(from == std::exchange(at, move.target));
    if (move.asks_player())
      REQUIRE(move.optimum_takes != is_zero(graph.action(path.at(edges++)).optimum_gain));
  }
  CHECK(edges == path.size());
}

}  // namespace
}  // namespace gauntlet::bounding
