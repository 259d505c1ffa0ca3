#include "walk.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>

#include <gauntlet/research/ratio/digraph.hpp>
#include <gauntlet/research/ratio/potential/planes.hpp>
#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding {
namespace {

double total(const Floats& amounts) { return std::accumulate(amounts.begin(), amounts.end(), 0.0); }
double bulk(const Corner& sum) { return total(sum.before) + sum.brought; }

class Walker {
 public:
  // A stream, of which the walk carries `scale` times the amounts.
  struct Visit {
    const Stream* stream;
    double scale;
  };

  Walker(const Partition& partition, const Flow& flow, Dice& dice)
      : partition_(partition), flow_(flow), dice_(dice) {
    for (const Stream& stream : flow.streams) {
      if (total(stream.sum.before) > 0) leaving_[piece(stream).from].push_back(&stream);
      if (total(stream.sum.after) > 0) entering_[piece(stream).to].push_back(&stream);
    }
  }

  [[nodiscard]] const Piece& piece(const Stream& stream) const {
    return partition_.pieces[stream.piece];
  }

  // Where the optimum gains, by how much it does.
  std::optional<Visit> first_visit() {
    std::vector<std::pair<const Stream*, double>> odds;
    for (const Stream& stream : flow_.streams) {
      if (stream.sum.optimum_gain > 0) odds.emplace_back(&stream, stream.sum.optimum_gain);
    }
    const Stream* stream = draw(odds);
    return stream == nullptr ? std::nullopt : std::optional(Visit{stream, 1 / bulk(stream->sum)});
  }

  // The next or the previous stream, among those that match it best in direction.
  std::optional<Visit> neighbour(const Visit& visit, bool forward) {
    const Corner& sum = visit.stream->sum;
    const Floats& wanted = forward ? sum.after : sum.before;
    if (total(wanted) <= kNegligible * bulk(sum)) return std::nullopt;
    const auto& rivals =
        forward ? leaving_[piece(*visit.stream).to] : entering_[piece(*visit.stream).from];
    const auto near_end = [&](const Stream* stream) -> const Floats& {
      return forward ? stream->sum.before : stream->sum.after;
    };
    double nearest = 2;
    for (const Stream* rival : rivals)
      nearest = std::min(nearest, distance_of_directions(wanted, near_end(rival)));
    std::vector<std::pair<const Stream*, double>> odds;
    for (const Stream* rival : rivals) {
      if (distance_of_directions(wanted, near_end(rival)) <= 3 * nearest + kSameDirection)
        odds.emplace_back(rival, total(near_end(rival)));
    }
    const Stream* stream = draw(odds);
    if (stream == nullptr) return std::nullopt;
    return Visit{stream, visit.scale * total(wanted) / total(near_end(stream))};
  }

  // A short way from the start, which differs from call to call.
  std::vector<std::size_t> way_to(std::size_t cell) {
    struct Leg {
      std::size_t edge;
      std::size_t length;
    };
    const auto longest_detour = dice_.pick<std::size_t>({2, 8, 200});
    Arcs<Leg> arcs;
    for (const Piece& piece : partition_.pieces)
      arcs.add(piece.from, piece.to, {piece.edge, 4 + dice_.below(longest_detour)});
    const std::size_t cells = partition_.cells.size();
    const Digraph<Leg> graph = arcs.graph(cells);
    std::vector<Digraph<Leg>::edge_descriptor> came_by(cells);
    std::vector<std::size_t> distances(cells);
    dijkstra_shortest_paths_no_color_map(
        graph, GameGraph::kOutside,
        boost::weight_map(get(&Leg::length, graph))
            .distance_map(distances.data())
            .visitor(make_dijkstra_visitor(
                record_edge_predecessors(came_by.data(), boost::on_edge_relaxed()))));
    std::vector<std::size_t> edges;
    for (; cell != GameGraph::kOutside; cell = source(came_by[cell], graph))
      edges.push_back(graph[came_by[cell]].edge);
    std::ranges::reverse(edges);
    return edges;
  }

 private:
  const Stream* draw(const std::vector<std::pair<const Stream*, double>>& odds) {
    constexpr std::size_t kSteps = 1'000'000;
    double left = 0;
    for (const auto& entry : odds) left += entry.second;
    left *= static_cast<double>(dice_.below(kSteps)) / kSteps;
    for (const auto& [stream, amount] : odds) {
      if ((left -= amount) < 0) return stream;
    }
    return nullptr;
  }

  const Partition& partition_;
  const Flow& flow_;
  Dice& dice_;
  std::map<std::size_t, std::vector<const Stream*>> leaving_;
  std::map<std::size_t, std::vector<const Stream*>> entering_;
};

}  // namespace

Walk walk_along(const Partition& partition, const Flow& flow, double shrinking,
                std::size_t most_steps, Dice& dice) {
  Walker walker(partition, flow, dice);
  const std::optional<Walker::Visit> first = walker.first_visit();
  if (!first) return {};
  const auto size = [](const Walker::Visit& visit) {
    return visit.scale * bulk(visit.stream->sum);
  };
  std::deque<Walker::Visit> visits{*first};
  double heaviest = 1;
  Walk walk;
  for (const bool forward : {true, false}) {
    std::size_t steps = 0;
    for (auto visit = walker.neighbour(*first, forward); visit;
         visit = walker.neighbour(*visit, forward)) {
      if (walker.piece(*visit->stream).to == GameGraph::kOutside) break;
      visits.insert(forward ? visits.end() : visits.begin(), *visit);
      heaviest = std::max(heaviest, size(*visit));
      if (size(*visit) < heaviest * shrinking || heaviest > kLargestGrowth) break;
      if (++steps < most_steps / 2) continue;
      walk.was_cut_short = true;
      break;
    }
  }
  const auto magnitude = [&](const Walker::Visit& visit) {
    return std::ilogb(size(visit) / heaviest);
  };
  walk.edges = walker.way_to(walker.piece(*visits.front().stream).from);
  walk.magnitudes.assign(walk.edges.size(), magnitude(visits.front()));
  for (const Walker::Visit& visit : visits) {
    walk.edges.push_back(walker.piece(*visit.stream).edge);
    walk.magnitudes.push_back(magnitude(visit));
  }
  return walk;
}

std::optional<Lasso> lasso_along(const Partition& partition, const Flow& flow, Dice& dice) {
  Walker walker(partition, flow, dice);
  std::vector<const Stream*> passed;
  for (auto visit = walker.first_visit(); visit; visit = walker.neighbour(*visit, true)) {
    const auto again = std::ranges::find(passed, visit->stream);
    if (again == passed.end()) {
      passed.push_back(visit->stream);
      continue;
    }
    Lasso lasso{walker.way_to(walker.piece(**again).from), {}};
    for (const Stream* stream : std::span(again, passed.end()))
      lasso.cycle.push_back(walker.piece(*stream).edge);
    return lasso;
  }
  return std::nullopt;
}

}  // namespace gauntlet::bounding
