// Finds the least weight at which a player takes one more interval.
//
// This is bisection, but each game must first replay the whole instance, so it tries a ladder of
// rising weights where bisection would try one.
#pragma once

#include <gauntlet/research/search/evaluator.hpp>

namespace gauntlet::searching {

// The relative width of a finished bracket.
inline constexpr double kBracketWidth = 1e-7;

struct Bracket {
  std::optional<double> below;  // passed; empty if even the lightest was taken
  std::optional<double> above;  // taken; empty if even the heaviest was passed
};

struct Question {
  const Space& space;
  const Instance& before;
  const Number& time;
  Branches watched;
  // Weights are tried from here up, and first of all at `expected_rise` times this.
  double top = 1;
  double expected_rise = 1;
  bool starts_light = false;
  // From one rung to the next. A player that is woken would see only the heaviest of an instant.
  Number pause{};
};

Bracket find_least_taken(const Question& question, Evaluator& evaluator);

}  // namespace gauntlet::searching
