#include "potential.hpp"

#include <algorithm>

#include <gauntlet/math/first_order.hpp>
#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding {
namespace {

constexpr std::size_t kShare = 0;

// Where each reached cell's coefficients begin among the variables, and then their number.
std::vector<std::size_t> first_variables(const Partition& partition) {
  std::vector<std::size_t> first{kShare + 1};
  for (const Cell& cell : partition.cells)
    first.push_back(first.back() + (cell.reached ? cell.potential.size() : 0));
  return first;
}

Vector nearby(const Floats& point) {
  constexpr std::int64_t kSteps = std::int64_t{1} << 22U;
  Vector near;
  for (const double x : point)
    near.emplace_back(std::llround(std::clamp(x, -1e12, 1e12) * kSteps), kSteps);
  return near;
}

void add_scaled(Floats& sum, double factor, const Floats& more) {
  sum.resize(more.size());
  for (std::size_t i = 0; i < more.size(); ++i) sum[i] += factor * more[i];
}

ExactProgram exact_program(const Partition& partition, const std::vector<std::size_t>& first) {
  ExactProgram program{first.back(), {{kShare, 1}}, {}};
  program.add_row({{kShare, 1}}, 1);
  for (const Piece& piece : partition.pieces) {
    const Action& action = partition.graph().action(piece.edge);
    for (const Cone::Ray& ray : piece.cone.rays()) {
      SparseForm form;
      const Vector after = image(action.map, ray.point);
      for (std::size_t i = 0; i < action.weights; ++i) form[first[piece.from] + i] += ray.point[i];
      for (std::size_t i = 0; i < after.size(); ++i) form[first[piece.to] + i] -= after[i];
      form[kShare] = dot(action.optimum_gain, ray.point);
      std::erase_if(form, [](const auto& term) { return term.second == 0; });
      program.add_row(form, dot(action.player_gain, ray.point));
    }
  }
  return program;
}

std::optional<Potential> potential_from(const std::optional<Vector>& point,
                                        const std::vector<std::size_t>& first) {
  if (!point || (*point)[kShare] <= 0) return std::nullopt;
  Potential potential{1 / (*point)[kShare], {}};
  for (std::size_t cell = 0; cell + 1 < first.size(); ++cell) {
    Vector& lead = potential.lead.emplace_back();
    for (std::size_t i = first[cell]; i < first[cell + 1]; ++i)
      lead.push_back((*point)[i] * potential.ratio);
  }
  return potential;
}

// The variables are the changes to the latest solution. That still satisfies every row after a cut,
// so a solver starts from it, and only has to move what the worst flow touches.
FloatProgram float_program(const Partition& partition, const std::vector<std::size_t>& first,
                           std::optional<double> fixed_share = {}) {
  const double share = fixed_share.value_or(partition.share);
  FloatProgram program;
  program.goal.resize(first.back());
  program.goal[kShare] = fixed_share ? 0 : 1;
  program.add(kShare, 1);
  program.end_row(1 - share);
  for (const Piece& piece : partition.pieces) {
    for (const Corner& corner : piece.corners) {
      if (!fixed_share) program.add(kShare, corner.optimum_gain);
      for (std::size_t i = 0; i < corner.before.size(); ++i)
        program.add(first[piece.from] + i, corner.before[i]);
      for (std::size_t i = 0; i < corner.after.size(); ++i)
        program.add(first[piece.to] + i, -corner.after[i]);
      const double slack = corner.player_gain - share * corner.optimum_gain -
                           float_dot(partition.cells[piece.from].potential, corner.before) +
                           float_dot(partition.cells[piece.to].potential, corner.after);
      program.end_row(partition.error == 0 ? std::max(0.0, slack) : slack);
    }
  }
  return program;
}

void move_solution(Partition& partition, const std::vector<std::size_t>& first,
                   const Floats& changes) {
  for (std::size_t index = 0; index < partition.cells.size(); ++index) {
    for (std::size_t i = 0; i < first[index + 1] - first[index]; ++i)
      partition.cells[index].potential[i] += changes[first[index] + i];
  }
  partition.share += changes[kShare];
}

Flow flow_of(const Partition& partition, const Floats& multipliers, double least) {
  Flow flow{partition.share, {}};
  std::size_t row = 0;
  for (std::size_t index = 0; index < partition.pieces.size(); ++index) {
    for (const Corner& corner : partition.pieces[index].corners) {
      const double amount = multipliers[++row];
      if (amount < least) continue;
      if (flow.streams.empty() || flow.streams.back().piece != index)
        flow.streams.push_back({index, {}});
      Corner& sum = flow.streams.back().sum;
      add_scaled(sum.before, amount, corner.before);
      add_scaled(sum.after, amount, corner.after);
      sum.brought += amount * corner.brought;
      sum.optimum_gain += amount * corner.optimum_gain;
      sum.player_gain += amount * corner.player_gain;
    }
  }
  return flow;
}

// With the share fixed below the best, the first-order method ends well inside most rows. The
// simplex method then has only the few to mend that hold with equality.
std::optional<Potential> potential_with_room(const Partition& partition,
                                             const std::vector<std::size_t>& first,
                                             ExactProgram program, Floats guess) {
  const double room = std::max(kRoomOfEstimate * partition.share, 3 * partition.error);
  if (partition.share <= 2 * room) return std::nullopt;
  constexpr std::int64_t kSteps = 1000;
  const Number share(kSteps, std::llround(std::ceil(kSteps / (partition.share - room))));
  const Estimate inner =
      estimate_optimum(float_program(partition, first, share.to_double()), first, kErrorWithRoom);
  // The share may be out of reach, which the simplex method would take long to confirm.
  if (inner.error > kErrorOfEstimate / 10) return std::nullopt;
  std::ranges::transform(guess, inner.values, guess.begin(), std::plus());
  Vector start = nearby(guess);
  start[kShare] = share;
  program.goal.clear();
  for (ExactProgram::Row& row : program.rows) {
    if (row.terms.empty() || row.terms.front().first != kShare) continue;
    row.bound -= share * row.terms.front().second;
    row.terms.erase(row.terms.begin());
  }
  program.reach = kReachFromEstimate / 10;
  return potential_from(solve_exactly(program, std::move(start)), first);
}

}  // namespace

std::optional<Flow> find_worst_flow(Partition& partition) {
  const std::vector<std::size_t> first = first_variables(partition);
  FloatProgram program = float_program(partition, first);
  if (partition.error > 0) program.reach = std::max(kReachFromEstimate, 2 * partition.error);
  const std::optional<FloatSolution> solution = solve_in_floats(program, {});
  if (!solution) return std::nullopt;
  move_solution(partition, first, solution->values);
  partition.error = 0;
  return flow_of(partition, solution->multipliers, kLeastFlow);
}

Flow estimate_worst_flow(Partition& partition) {
  const std::vector<std::size_t> first = first_variables(partition);
  const Estimate estimate =
      estimate_optimum(float_program(partition, first), first, kErrorOfEstimate);
  move_solution(partition, first, estimate.values);
  partition.error = std::max(estimate.error, kLeastFlow);
  return flow_of(partition, estimate.multipliers, kLeastEstimatedFlow);
}

std::optional<Potential> find_exact_potential(const Partition& partition) {
  const std::vector<std::size_t> first = first_variables(partition);
  Floats guess{partition.share};
  for (const Cell& cell : partition.cells) {
    if (cell.reached) guess.insert(guess.end(), cell.potential.begin(), cell.potential.end());
  }
  ExactProgram program = exact_program(partition, first);
  if (partition.error > 0) return potential_with_room(partition, first, std::move(program), guess);
  std::optional<Vector> point = solve_exactly(program, nearby(guess));
  if (!point) point = solve_exactly(program, {});
  return potential_from(point, first);
}

std::optional<Potential> find_largest_potential(const Partition& partition, const Number& ratio) {
  const std::vector<std::size_t> first = first_variables(partition);
  ExactProgram program = exact_program(partition, first);
  program.goal.clear();
  program.add_row({{kShare, 1}}, 1 / ratio);
  program.add_row({{kShare, -1}}, -1 / ratio);
  for (const Piece& piece : partition.pieces) {
    for (const Cone::Ray& ray : piece.cone.rays()) {
      const Number size = *std::ranges::max_element(ray.point);
      for (std::size_t i = 0; i < partition.weights(piece.from); ++i)
        program.goal[first[piece.from] + i] += ray.point[i] / size;
    }
  }
  return potential_from(solve_exactly(program, {}), first);
}

}  // namespace gauntlet::bounding
