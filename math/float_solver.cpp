#include <algorithm>
#include <exception>

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

#include <gauntlet/engine/errors.hpp>

#include "linear_program.hpp"

namespace gauntlet::math {
namespace {

constexpr double kTolerance = 1e-9;

// Looks for a stop, and carries its exception past Clp.
class StopHandler : public ClpEventHandler {
 public:
  explicit StopHandler(std::exception_ptr& thrown) : thrown_(thrown) {}

  int event(Event which) override {
    constexpr int kGoOn = -1;
    if (which != endOfFactorization) return kGoOn;
    try {
      throw_if_interrupted();
      return kGoOn;
    } catch (...) {
      thrown_ = std::current_exception();
      return 0;
    }
  }
  [[nodiscard]] ClpEventHandler* clone() const override { return new StopHandler(*this); }

 private:
  std::exception_ptr& thrown_;
};

// Our rows far outnumber our variables, so they are Clp's columns. Most are far from tight at 0,
// and it gets those only once they are violated.
class Sifting {
 public:
  explicit Sifting(const FloatProgram& program)
      : program_(program), is_given_(program.bounds.size()) {
    const int no_columns = 0;
    model_.setLogLevel(0);
    model_.loadProblem(0, static_cast<int>(program.goal.size()), &no_columns, nullptr, nullptr,
                       nullptr, nullptr, nullptr, program.goal.data(), program.goal.data());
    model_.setPrimalTolerance(kTolerance);
    model_.setDualTolerance(kTolerance);
    model_.scaling(0);  // the callers know the sizes better
    model_.setPerturbation(50);
    const StopHandler handler(thrown_);
    model_.passInEventHandler(&handler);
  }

  std::optional<FloatSolution> solve(const Basis& start) {
    give([&](std::size_t row) {
      return row == 0 || program_.bounds[row] < program_.reach ||
             (!start.tight_rows.empty() && start.tight_rows[row]);
    });
    model_.createStatus();
    for (int column = 0; column < std::ssize(given_) && !start.tight_rows.empty(); ++column) {
      if (start.tight_rows[given_[column]]) model_.setColumnStatus(column, ClpSimplex::basic);
    }
    for (int variable = 0; variable < std::ssize(start.pinned_variables); ++variable) {
      if (!start.pinned_variables[variable]) model_.setRowStatus(variable, ClpSimplex::isFixed);
    }
    for (solve_eased();; model_.primal()) {
      if (thrown_) std::rethrow_exception(thrown_);
      if (model_.isProvenDualInfeasible()) return std::nullopt;
      const bool is_optimal = model_.isProvenOptimal();
      if (give([&](std::size_t row) { return !is_optimal || slack(row) < -kTolerance; })) continue;
      return is_optimal ? std::optional(solution()) : std::nullopt;
    }
  }

 private:
  // Says whether any row was wanted that Clp did not have.
  template <class IsWanted>
  bool give(const IsWanted& is_wanted) {
    FloatProgram more;
    for (std::size_t row = 0; row < is_given_.size(); ++row) {
      if (is_given_[row] || !is_wanted(row)) continue;
      for (int i = program_.starts[row]; i < program_.starts[row + 1]; ++i)
        more.add(program_.variables[i], program_.entries[i]);
      more.end_row(program_.bounds[row]);
      is_given_[row] = true;
      given_.push_back(row);
    }
    if (more.bounds.empty()) return false;
    model_.addColumns(static_cast<int>(more.bounds.size()), nullptr, nullptr, more.bounds.data(),
                      more.starts.data(), more.variables.data(), more.entries.data());
    return true;
  }

  [[nodiscard]] double slack(std::size_t row) const {
    return program_.slack(row, {model_.dualRowSolution(), program_.goal.size()});
  }

  // If 0 violates some rows by a little, the dual method would first have to search for a start.
  // So it solves the program without those violations, and leaves them to the primal method.
  void solve_eased() {
    std::vector<int> eased;
    for (int column = 0; column < std::ssize(given_); ++column) {
      const double bound = program_.bounds[given_[column]];
      if (bound < 0 && bound > -program_.reach) eased.push_back(column);
    }
    for (const int column : eased) model_.setObjectiveCoefficient(column, 0);
    model_.dual();
    for (const int column : eased)
      model_.setObjectiveCoefficient(column, program_.bounds[given_[column]]);
    if (!eased.empty() && !thrown_) model_.primal();
  }

  [[nodiscard]] FloatSolution solution() const {
    FloatSolution found{
        {}, std::vector<double>(is_given_.size()), {std::vector<bool>(is_given_.size()), {}}};
    for (int column = 0; column < std::ssize(given_); ++column) {
      found.multipliers[given_[column]] = model_.primalColumnSolution()[column];
      found.basis.tight_rows[given_[column]] = model_.getColumnStatus(column) == ClpSimplex::basic;
    }
    for (int variable = 0; variable < std::ssize(program_.goal); ++variable) {
      found.values.push_back(model_.dualRowSolution()[variable]);
      found.basis.pinned_variables.push_back(model_.getRowStatus(variable) == ClpSimplex::basic);
    }
    return found;
  }

  const FloatProgram& program_;
  std::exception_ptr thrown_;
  ClpSimplex model_;
  std::vector<std::size_t> given_;
  std::vector<bool> is_given_;
};

}  // namespace

void FloatProgram::add(std::size_t variable, double entry) {
  if (entry == 0) return;
  const auto same =
      std::find(variables.begin() + starts.back(), variables.end(), static_cast<int>(variable));
  if (same != variables.end()) {
    entries[static_cast<std::size_t>(same - variables.begin())] += entry;
    return;
  }
  variables.push_back(static_cast<int>(variable));
  entries.push_back(entry);
}

void FloatProgram::end_row(double bound) {
  starts.push_back(static_cast<int>(variables.size()));
  bounds.push_back(bound);
}

double FloatProgram::slack(std::size_t row, std::span<const double> values) const {
  double left = bounds[row];
  for (int i = starts[row]; i < starts[row + 1]; ++i) left -= entries[i] * values[variables[i]];
  return left;
}

std::optional<FloatSolution> solve_in_floats(const FloatProgram& program, const Basis& start) {
  return Sifting(program).solve(start);
}

}  // namespace gauntlet::math
