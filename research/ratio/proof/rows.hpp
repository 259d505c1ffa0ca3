// The weights' half of a written proof: bounds on the lead, case by case.
#pragma once

#include <gauntlet/math/cone.hpp>
#include <gauntlet/research/ratio/actions.hpp>

namespace gauntlet::bounding::written {

// For every convex function f at once, a bound is written as a sum of multiples of f(length). That
// takes several rows, a band, since on each only some of the lengths exceed θ.
struct GainSum {
  std::vector<Halfspace> band;  // its conditions
  Matrix lengths;
  Matrix gains;  // the hinge of each, on this row
  Vector factors{};

  auto operator<=>(const GainSum&) const = default;
};

struct Row {
  std::vector<Halfspace> conditions;
  std::optional<Vector> bound;  // empty if no game has such weights
  std::optional<GainSum> sum{};

  [[nodiscard]] bool shares_band_with(const Row& other) const {
    return sum && other.sum && sum->band == other.sum->band;
  }

  auto operator<=>(const Row&) const = default;
};

// The leaves of a tree of comparisons, in order, each with the answers on the way to it.
using Rows = std::vector<Row>;

// The weights with which an action leads from one row to another.
struct Passage {
  const Action* action;
  std::size_t from;
  std::size_t to;
  Cone cone;
};
std::vector<Passage> passages(const Rows& from, const Effect& effect, const Rows& to);

// By how much an action raises the lead.
Vector rise_of(const Action& action, const Number& ratio);

// By how much, at worst, a bound before with the rise exceeds a bound after, for weights up to 1.
// It is 0 only if the effect keeps all bounds.
Number shortfall(const Rows& from, const Effect& effect, const Rows& to, const Number& ratio);

// The row's side of one of its conditions takes over the other side.
Rows without_condition(const Rows& rows, std::size_t row, std::size_t condition);

// A band counts once.
std::size_t count_bounds(const Rows& rows);

Cone cone_of(const Row& row);
// 1 if there are several rows, and each has the greatest of their bounds; -1 if the least; else 0.
// Such rows are written as one.
int envelope_sign(const Rows& rows);

}  // namespace gauntlet::bounding::written
