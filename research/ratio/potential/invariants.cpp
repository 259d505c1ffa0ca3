#include "invariants.hpp"

#include <algorithm>
#include <deque>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding {
namespace {

// For each two weights of a cell, the most that their quotient has been seen to be.
class QuotientBounds {
 public:
  explicit QuotientBounds(std::size_t weights) : weights_(weights) {
    for (std::size_t above = 0; above < weights; ++above) {
      for (std::size_t below = 0; below < weights; ++below) {
        if (above != below) bounds_.push_back({above, below});
      }
    }
  }

  // Says whether they had to widen. One that keeps rising is given up, so that the search ends.
  bool admit(const std::vector<Vector>& points) {
    bool has_widened = false;
    for (Bound& bound : bounds_) {
      const Number before = bound.most;
      for (const Vector& point : points) {
        if (point[bound.above] <= bound.most * point[bound.below]) continue;
        bound.is_lost = point[bound.below] == 0;
        if (bound.is_lost) break;
        bound.most = point[bound.above] / point[bound.below];
      }
      if (bound.most != before && ++bound.rises > kMostRisesOfInvariant) bound.is_lost = true;
      has_widened = has_widened || bound.is_lost || bound.most != before;
    }
    std::erase_if(bounds_, [](const Bound& bound) { return bound.is_lost; });
    return has_widened;
  }

  [[nodiscard]] std::vector<Halfspace> halves() const {
    std::vector<Halfspace> all;
    for (const Bound& bound : bounds_) {
      Vector normal(weights_);
      normal[bound.above] = -1;
      normal[bound.below] = bound.most;
      all.push_back({primitive(std::move(normal)), false});
    }
    return all;
  }

 private:
  struct Bound {
    std::size_t above = 0;
    std::size_t below = 0;
    Number most{};
    int rises = 0;
    bool is_lost = false;
  };

  std::size_t weights_;
  std::vector<Bound> bounds_;
};

using PiecesByCell = std::vector<std::vector<const Piece*>>;

// The least fixed point, but for the bounds that are given up. Empty for a cell that no game gets
// to.
std::vector<std::optional<QuotientBounds>> spread_bounds(const Partition& partition,
                                                         const PiecesByCell& leaving) {
  std::vector<std::optional<QuotientBounds>> bounds(partition.cells.size());
  bounds[GameGraph::kOutside].emplace(0);
  std::vector<bool> is_waiting(bounds.size());
  for (std::deque<std::size_t> waiting{GameGraph::kOutside}; !waiting.empty();
       waiting.pop_front()) {
    throw_if_interrupted();
    is_waiting[waiting.front()] = false;
    const std::vector<Halfspace> halves = bounds[waiting.front()].value().halves();
    for (const Piece* piece : leaving[waiting.front()]) {
      const Action& action = partition.graph().action(piece->edge);
      Cone cone = piece->cone;
      if (!std::ranges::all_of(halves, [&](const Halfspace& half) { return cone.narrow(half); }))
        continue;
      std::vector<Vector> images;
      for (const Cone::Ray& ray : cone.rays()) images.push_back(image(action.map, ray.point));
      std::optional<QuotientBounds>& next = bounds[piece->to];
      const bool is_new = !next;
      if (is_new) next.emplace(partition.weights(piece->to));
      if ((!next->admit(images) && !is_new) || is_waiting[piece->to]) continue;
      is_waiting[piece->to] = true;
      waiting.push_back(piece->to);
    }
  }
  return bounds;
}

// Without those that the ones before imply.
std::vector<Halfspace> telling_halves(const std::vector<Halfspace>& halves, std::size_t weights) {
  Cone cone(weights);
  std::vector<Halfspace> telling;
  for (const Halfspace& half : halves) {
    if (cone.side_of(half) == Cone::kBoth && cone.narrow(half)) telling.push_back(half);
  }
  return telling;
}

}  // namespace

void trim_to_invariants(Partition& partition) {
  PiecesByCell leaving(partition.cells.size());
  for (const Piece& piece : partition.pieces) leaving[piece.from].push_back(&piece);
  const auto bounds = spread_bounds(partition, leaving);

  Cuts walls;
  for (std::size_t cell = 0; cell < bounds.size(); ++cell) {
    const std::optional<QuotientBounds>& own = bounds[cell];
    if (!own) continue;
    std::size_t depth = partition.cells[cell].depth;
    for (Halfspace& half : telling_halves(own->halves(), partition.weights(cell))) {
      if (++depth < Partition::kDeepestCell / 2) walls.emplace_back(cell, std::move(half));
    }
  }
  partition.cut(walls);
}

}  // namespace gauntlet::bounding
