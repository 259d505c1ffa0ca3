#include "cuts.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/research/ratio/length_game.hpp>
#include <gauntlet/research/ratio/potential/planes.hpp>
#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding {
namespace {

double sum_of_magnitudes(const Floats& a) {
  return std::accumulate(a.begin(), a.end(), 0.0,
                         [](double sum, double x) { return sum + std::fabs(x); });
}

double relative_height(const Floats& normal, const Floats& point) {
  return float_dot(normal, point) / (sum_of_magnitudes(normal) * sum_of_magnitudes(point));
}

// A piece, seen from one of its two cells.
struct Passage {
  const Piece* piece;
  const Action* action;
  bool enters;
  Floats amount{};

  [[nodiscard]] Cone::Side side_of(const Halfspace& half) const {
    if (!enters) return piece->cone.side_of(half);
    return piece->cone.side_of(
        {pulled_back(half.normal, action->map, action->dimension()), half.strict});
  }
  // The rays of the piece, in the weights of the cell.
  [[nodiscard]] std::vector<Vector> shadow() const {
    std::set<Vector> rays;
    for (const Cone::Ray& ray : piece->cone.rays()) {
      Vector seen = enters ? image(action->map, ray.point) : ray.point;
      if (!enters) seen.resize(action->weights);
      if (!is_zero(seen)) rays.insert(primitive(std::move(seen)));
    }
    return {rays.begin(), rays.end()};
  }
};

using Passages = std::vector<Passage>;

std::map<std::size_t, Passages> passages_by_cell(const Partition& partition, const Flow& flow) {
  std::map<std::size_t, Passages> by_cell;
  for (const auto& [index, sum] : flow.streams) {
    const Piece& piece = partition.pieces[index];
    const Action* action = &partition.graph().action(piece.edge);
    if (sum_of_magnitudes(sum.before) > 0)
      by_cell[piece.from].push_back({&piece, action, false, sum.before});
    if (sum_of_magnitudes(sum.after) > 0)
      by_cell[piece.to].push_back({&piece, action, true, sum.after});
  }
  std::erase_if(by_cell, [&](const auto& entry) {
    return partition.cells[entry.first].depth == Partition::kDeepestCell;
  });
  return by_cell;
}

bool all_are_parallel(const Passages& passages) {
  const Floats& first = passages.front().amount;
  return std::ranges::all_of(passages, [&](const Passage& passage) {
    return distance_of_directions(first, passage.amount) < kOnPlane;
  });
}

// The share of the flow through a cell that could not go on if it were cut here.
double imbalance(const Passages& passages, const Halfspace& half) {
  const Floats normal = as_floats(half.normal);
  Floats excess(normal.size());
  std::vector<Floats> undecided;
  double total = 0;
  for (const Passage& passage : passages) {
    const double size = sum_of_magnitudes(passage.amount);
    const double height = relative_height(normal, passage.amount);
    const Cone::Side side = height > kOnPlane    ? Cone::kInside
                            : height < -kOnPlane ? Cone::kOutside
                                                 : passage.side_of(half);
    Floats signed_amount = passage.amount;
    for (double& entry : signed_amount) entry *= passage.enters ? 1 : -1;
    if (side == Cone::kInside)
      std::ranges::transform(excess, signed_amount, excess.begin(), std::plus());
    if (side == Cone::kBoth) undecided.push_back(std::move(signed_amount));
    total += size;
  }
  // What lies in the plane goes to whichever side needs it.
  std::vector<double> shares(undecided.size());
  for (int sweep = 0; sweep < 20; ++sweep) {
    for (std::size_t i = 0; i < undecided.size(); ++i) {
      const Floats& amount = undecided[i];
      const double share =
          std::clamp(shares[i] - float_dot(excess, amount) / float_dot(amount, amount), 0.0, 1.0);
      for (std::size_t k = 0; k < amount.size(); ++k) excess[k] += (share - shares[i]) * amount[k];
      shares[i] = share;
    }
  }
  return sum_of_magnitudes(excess) / total;
}

std::size_t count_parted(const Passages& passages, const Halfspace& half) {
  return static_cast<std::size_t>(std::ranges::count_if(
      passages, [&](const Passage& passage) { return passage.side_of(half) == Cone::kBoth; }));
}

std::map<Vector, double> planes_with_bonus(std::span<const Passage> passages) {
  std::map<Vector, double> planes;
  std::vector<Floats> amounts;
  for (const Passage& passage : passages) {
    for (const Vector& normal : walls_around(passage.shadow())) planes[normal] = kBonusForBend;
    amounts.push_back(passage.amount);
  }
  for (const Vector& normal : simple_planes_among(amounts)) {
    const Floats floats = as_floats(normal);
    const auto lies_in_plane = [&](const Floats& amount) {
      return std::fabs(relative_height(floats, amount)) < kOnPlane;
    };
    planes.try_emplace(normal, std::ranges::any_of(amounts, lies_in_plane) ? kBonusForBend : 1);
  }
  return planes;
}

// How much flow has to change its direction in the cell, times how far. The streams are paired
// greedily, the nearest first.
double mismatch_of(const Passages& passages) {
  std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
  Floats left;
  for (std::size_t in = 0; in < passages.size(); ++in) {
    left.push_back(sum_of_magnitudes(passages[in].amount));
    for (std::size_t out = 0; out < passages.size() && passages[in].enters; ++out) {
      if (!passages[out].enters)
        pairs.emplace_back(distance_of_directions(passages[in].amount, passages[out].amount), in,
                           out);
    }
  }
  std::ranges::sort(pairs);
  double mismatch = 0;
  for (const auto& [distance, in, out] : pairs) {
    const double amount = std::min(left[in], left[out]);
    left[in] -= amount;
    left[out] -= amount;
    mismatch += amount * distance;
  }
  return mismatch;
}

// Only the first `leading` passages propose planes.
std::optional<Halfspace> best_cut(const Passages& passages, std::size_t leading,
                                  double least_lost) {
  std::optional<Halfspace> best;
  double best_merit = 0;
  for (const auto& [normal, bonus] :
       planes_with_bonus(std::span(passages).first(std::min(leading, passages.size())))) {
    for (const bool strict : {false, true}) {
      const Halfspace half{normal, strict};
      const double lost = imbalance(passages, half);
      const double merit = std::pow(lost, kExponentOfImbalance) * bonus / plane_complexity(normal);
      if (lost < least_lost || merit < best_merit * (1 - kOnPlane)) continue;
      const bool is_tied = best && merit <= best_merit * (1 + kOnPlane);
      if (is_tied && count_parted(passages, half) >= count_parted(passages, *best)) continue;
      best = half;
      best_merit = merit;
    }
  }
  return best;
}

// One that keeps `passage` whole and parts it from some other.
std::optional<Halfspace> wall_of(const Passage& passage, const Passages& all,
                                 const Floats& flowing) {
  std::optional<Halfspace> best;
  double best_clearance = 0;
  for (const Vector& plane : walls_around(passage.shadow())) {
    for (const Halfspace& half :
         {Halfspace{plane, true}, Halfspace{plane, false}, Halfspace{scaled(plane, -1), true},
          Halfspace{scaled(plane, -1), false}}) {
      const double clearance = 2 * kOnPlane - relative_height(as_floats(half.normal), flowing);
      const auto reaches_outside = [&](const Passage& other) {
        return other.side_of(half) != Cone::kInside;
      };
      if (clearance > best_clearance && passage.side_of(half) == Cone::kInside &&
          std::ranges::any_of(all, reaches_outside)) {
        best = half;
        best_clearance = clearance;
      }
    }
  }
  return best;
}

}  // namespace

Cuts cuts_against_mixing(const Partition& partition, const Flow& flow) {
  Cuts cuts;
  for (const auto& [cell, passages] : passages_by_cell(partition, flow)) {
    if (all_are_parallel(passages)) continue;
    if (const std::optional<Halfspace> half = best_cut(passages, passages.size(), kLeastImbalance))
      cuts.emplace_back(cell, *half);
  }
  return cuts;
}

Cuts cuts_against_most_mixing(const Partition& partition, const Flow& flow) {
  std::map<std::size_t, Passages> by_cell = passages_by_cell(partition, flow);
  std::vector<std::pair<double, std::size_t>> ranking;
  for (auto& [cell, passages] : by_cell) {
    std::ranges::stable_sort(passages, std::greater(), [](const Passage& passage) {
      return sum_of_magnitudes(passage.amount);
    });
    ranking.emplace_back(mismatch_of(passages), cell);
  }
  std::ranges::sort(ranking, std::greater());
  ranking.resize(
      std::min(ranking.size(), kCutsOfAnyRound + partition.count_reached() / kCellsForOneMoreCut));
  Cuts cuts;
  for (const auto& [mismatch, cell] : ranking) {
    throw_if_interrupted();
    if (mismatch <= std::max(kLeastEstimatedFlow, kLeastShareOfMismatch * ranking.front().first))
      break;
    const Passages& passages = by_cell[cell];
    double total = 0;
    for (const Passage& passage : passages) total += sum_of_magnitudes(passage.amount);
    if (const auto half =
            best_cut(passages, kLeadingPassages, kLeastShareStopped * mismatch / total))
      cuts.emplace_back(cell, *half);
  }
  return cuts;
}

void cut_at_bends(Partition& partition) {
  const GameGraph& graph = partition.graph();
  std::vector<std::vector<Halfspace>> bends(1);
  for (std::size_t node = 1; node < graph.weights().size(); ++node)
    bends.push_back(graph.effects().length_game()->bends_at(graph.position_of(node)).halves());
  for (std::size_t turn = 0;; ++turn) {
    Cuts cuts;
    for (std::size_t index = 0; index < partition.cells.size(); ++index) {
      const Cell& cell = partition.cells[index];
      if (cell.reached && turn < bends[cell.node].size())
        cuts.emplace_back(index, bends[cell.node][turn]);
    }
    if (cuts.empty()) return;
    partition.cut(cuts);
  }
}

Cuts cuts_by_pending_answers(const Partition& partition) {
  std::map<std::size_t, std::set<Halfspace>> asked;
  std::map<std::size_t, Halfspace> chosen;
  for (const Piece& piece : partition.pieces) {
    const Action& action = partition.graph().action(piece.edge);
    if (action.brought > 0 || partition.cells[piece.from].depth >= Partition::kDeepestCell / 2)
      continue;
    std::set<Halfspace>& halves = asked[piece.from];
    for (const Halfspace& half : action.guard) {
      if (halves.contains(half.complement())) chosen.try_emplace(piece.from, half);
      halves.insert(half);
    }
  }
  return {chosen.begin(), chosen.end()};
}

Cuts cuts_along_walls(const Partition& partition, const Flow& flow) {
  std::map<std::size_t, Passages> by_cell = passages_by_cell(partition, flow);
  std::map<std::size_t, Passages> entering;
  for (const Piece& piece : partition.pieces) {
    if (by_cell.contains(piece.to))
      entering[piece.to].push_back({&piece, &partition.graph().action(piece.edge), true});
  }
  Cuts cuts;
  for (auto& [cell, passages] : by_cell) {
    const Floats flowing = passages.front().amount;
    const Passages& all = entering[cell];
    passages.insert(passages.end(), all.begin(), all.end());
    for (const Passage& passage : passages) {
      const std::optional<Halfspace> half = wall_of(passage, all, flowing);
      if (!half) continue;
      cuts.emplace_back(cell, *half);
      break;
    }
  }
  return cuts;
}

}  // namespace gauntlet::bounding
