// Linear programs of one form: maximise goal · v over free variables, where each row · v ≤ bound.
//
// COIN-OR Clp solves the dual in doubles. That only ever chooses which rows are tight; whatever is
// reported is then worked out from those rows in exact arithmetic. Both solvers heed a stop.
#pragma once

#include <optional>
#include <span>

#include <gauntlet/math/linear.hpp>

namespace gauntlet::math {

inline constexpr double kUsualReach = 0.01;

struct FloatProgram {
  std::vector<double> goal;
  // Row r has the entries from starts[r] up to starts[r + 1].
  std::vector<int> starts{0};
  std::vector<int> variables;
  std::vector<double> entries;
  std::vector<double> bounds;
  // Rows with more slack than this at 0 are not expected to be tight at the optimum.
  double reach = kUsualReach;

  // To the row that the next `end_row` ends.
  void add(std::size_t variable, double entry);
  void end_row(double bound);
  [[nodiscard]] double slack(std::size_t row, std::span<const double> values) const;
};

struct Basis {
  std::vector<bool> tight_rows;
  std::vector<bool> pinned_variables;  // they stay at 0
};

struct FloatSolution {
  std::vector<double> values;
  std::vector<double> multipliers;  // of the rows: the dual's solution
  Basis basis;
};

// Empty if there is no optimum. `start` may be empty. It is quickest if 0 is nearly the optimum.
std::optional<FloatSolution> solve_in_floats(const FloatProgram& program, const Basis& start);

struct ExactProgram {
  struct Row {
    std::vector<std::pair<std::size_t, Number>> terms;
    Number bound;
  };
  std::size_t variables = 0;
  SparseForm goal;
  std::vector<Row> rows;
  double reach = kUsualReach;  // from the guess

  void add_row(const SparseForm& form, const Number& bound) {
    rows.push_back({{form.begin(), form.end()}, bound});
  }
};

// The point satisfies every row exactly, and is optimal as far as doubles can tell. The
// guess may be empty.
std::optional<Vector> solve_exactly(const ExactProgram& program, Vector guess);

}  // namespace gauntlet::math
