// Iterative refinement (Gleixner, Steffy and Wolter, 2016): solve the tight rows exactly, and if
// another row is then violated by less than doubles show, magnify the slacks and ask again.
#include <algorithm>
#include <set>

#include <gauntlet/engine/errors.hpp>

#include "linear_program.hpp"

namespace gauntlet::math {
namespace {

constexpr int kMostRefinements = 8;
constexpr double kLargestSlack = 1e7;

struct Equation {
  SparseForm form;
  Number value;
};

// Gaussian elimination, on the shortest equation first. What is not determined stays 0.
Vector solve_equations(std::vector<Equation> equations, std::size_t variables) {
  std::vector<std::set<std::size_t>> containing(variables);
  std::set<std::pair<std::size_t, std::size_t>> by_length;
  const auto enter = [&](std::size_t index) {
    by_length.emplace(equations[index].form.size(), index);
    for (const auto& term : equations[index].form) containing[term.first].insert(index);
  };
  const auto withdraw = [&](std::size_t index) {
    by_length.erase({equations[index].form.size(), index});
    for (const auto& term : equations[index].form) containing[term.first].erase(index);
  };
  for (std::size_t index = 0; index < equations.size(); ++index) enter(index);

  std::vector<std::pair<std::size_t, std::size_t>> pivots;
  while (!by_length.empty()) {
    throw_if_interrupted();
    const std::size_t index = by_length.begin()->second;
    withdraw(index);
    const Equation& equation = equations[index];
    if (equation.form.empty()) continue;
    const auto& [variable, coefficient] = *std::ranges::min_element(
        equation.form, {}, [&](const auto& term) { return containing[term.first].size(); });
    pivots.emplace_back(index, variable);
    for (const std::size_t other : std::set(containing[variable])) {
      withdraw(other);
      const Number factor = -equations[other].form[variable] / coefficient;
      add_multiple(equations[other].form, factor, equation.form);
      equations[other].value += factor * equation.value;
      enter(other);
    }
  }
  Vector solution(variables);
  for (; !pivots.empty(); pivots.pop_back()) {
    const auto& [form, value] = equations[pivots.back().first];
    const std::size_t variable = pivots.back().second;
    solution[variable] = (value - value_at(form, solution)) / form.at(variable);
  }
  return solution;
}

class Refinement {
 public:
  Refinement(const ExactProgram& program, Vector guess)
      : program_(program), point_(std::move(guess)) {
    point_.resize(program.variables);
    floats_.goal.resize(program.variables);
    floats_.reach = program.reach;
    for (const auto& [variable, entry] : program.goal) floats_.goal[variable] = entry.to_double();
    for (const ExactProgram::Row& row : program.rows) {
      double size = 0;
      for (const auto& term : row.terms) size = std::max(size, std::fabs(term.second.to_double()));
      sizes_.push_back(size == 0 ? 1 : size);
      for (const auto& [variable, entry] : row.terms)
        floats_.add(variable, entry.to_double() / size);
      floats_.end_row(slack(sizes_.size() - 1).to_double() / sizes_.back());
    }
  }

  std::optional<Vector> run() {
    Basis basis;
    for (int round = 0; round < kMostRefinements; ++round) {
      std::optional<FloatSolution> floats = solve_in_floats(floats_, basis);
      if (!floats) return std::nullopt;
      basis = std::move(floats->basis);
      floats_.reach = kUsualReach;
      const Vector step = solve_equations(tight_equations(basis), point_.size());
      point_ = plus_multiple(std::move(point_), 1, step);
      if (!magnify_violations()) return point_;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] Number slack(std::size_t row) const {
    Number left = program_.rows[row].bound;
    for (const auto& [variable, entry] : program_.rows[row].terms) {
      if (point_[variable] != 0) left -= entry * point_[variable];
    }
    return left;
  }

  // For the step from the current point.
  [[nodiscard]] std::vector<Equation> tight_equations(const Basis& basis) const {
    std::vector<Equation> equations;
    for (std::size_t row = 0; row < program_.rows.size(); ++row) {
      if (!basis.tight_rows[row]) continue;
      equations.push_back({{}, slack(row)});
      for (const auto& term : program_.rows[row].terms) {
        if (!basis.pinned_variables[term.first]) equations.back().form.insert(term);
      }
    }
    return equations;
  }

  // False if there are none.
  bool magnify_violations() {
    bool is_violated = false;
    double worst = 0;
    for (std::size_t row = 0; row < sizes_.size(); ++row) {
      if (row % 1024 == 0) throw_if_interrupted();
      const Number exact = slack(row);
      is_violated = is_violated || exact < 0;
      floats_.bounds[row] = exact.to_double() / sizes_[row];
      worst = std::max(worst, -floats_.bounds[row]);
    }
    for (double& bound : floats_.bounds)
      bound = worst == 0 ? bound : std::min(bound / worst, kLargestSlack);
    return is_violated;
  }

  const ExactProgram& program_;
  FloatProgram floats_;
  std::vector<double> sizes_;
  Vector point_;
};

}  // namespace

std::optional<Vector> solve_exactly(const ExactProgram& program, Vector guess) {
  return Refinement(program, std::move(guess)).run();
}

}  // namespace gauntlet::math
