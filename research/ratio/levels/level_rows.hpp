// The rows of the linear program on levels, whose entries are powers of a step.
#pragma once

#include <cstddef>
#include <vector>

namespace gauntlet::bounding {

// sign × step^level × variable
struct LevelTerm {
  std::size_t variable = 0;
  int level = 0;
  int sign = 1;

  auto operator<=>(const LevelTerm&) const = default;
};

struct LevelInequality {
  std::vector<LevelTerm> terms;
  std::size_t kind = 0;  // rows of one kind have one step and one bound

  auto operator<=>(const LevelInequality&) const = default;
};

// Sorts the terms, and drops pairs that cancel.
void tidy(LevelInequality& row);

// Makes one variable of those that play the same role, as do the potentials of parts that differ
// only in their residues. That keeps the optimum (Grohe, Kersting, Mladenov and Selman, 2014).
// Variable 0 stays by itself. Returns what each variable has become.
std::vector<std::size_t> fold(std::vector<LevelInequality>& rows, std::size_t variables);

}  // namespace gauntlet::bounding
