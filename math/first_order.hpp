// Approximate solutions of large linear programs whose rows each tie two small blocks of variables.
//
// The simplex method takes thousands of degenerate steps on these, and few from such a solution.
#pragma once

#include <span>

#include <gauntlet/math/linear_program.hpp>

namespace gauntlet::math {

struct Estimate {
  std::vector<double> values;
  // Of the rows. They are spread over all of the dual's optima, not only one of its vertices.
  std::vector<double> multipliers;
  // About how far it is from feasible or from optimal, for entries of about 1.
  double error = 0;
};

// The goal is variable 0, or nothing. Block b has the variables from first[b] up to first[b + 1],
// where first[0] is 1, and at most 32 of them. Each row has variable 0 and at most two blocks. It
// ends at the wanted error, or after a fixed number of steps. Heeds a stop.
Estimate estimate_optimum(const FloatProgram& program, std::span<const std::size_t> first,
                          double wanted_error);

}  // namespace gauntlet::math
