// The game of one part against an offline schedule, on weights that are rounded to their levels.
//
// The part's lead is what it is charged, less what it earns. It is charged a share of each weight
// that the schedule takes, or with slots an amount at the end of each slot.
#pragma once

#include <gauntlet/research/ratio/levels/course.hpp>
#include <gauntlet/research/ratio/levels/pattern.hpp>

namespace gauntlet::bounding {

// A pattern has these two before the machine's weights. Without slots they are 0.
enum SlotWeight : std::size_t { kTopBefore, kTop, kFirstOfMachine };

struct LevelState {
  Levels levels;
  int slot = 0;  // since the tick
  // By how many levels the schedule's interval of this slot is below the top, up to the depth.
  int shortfall = 0;

  auto operator<=>(const LevelState&) const = default;
};

// An event at one ray, with levels counted from the highest.
struct LevelRow {
  Levels before{};  // of the leaders of the patterns
  Levels after{};
  LevelState bill{};  // the pattern of what is charged for, if anything is
  Levels charged{};   // of its leaders
  int earned = kLevelOfZero;
  Number probability{};

  auto operator<=>(const LevelRow&) const = default;
};

struct LevelRules {
  Patterns patterns;
  Number step;    // from one level to the next
  int depth = 0;  // at most the reach. 0: there are no slots
  bool positive_weights = false;

  [[nodiscard]] bool has_slots() const { return depth > 0; }
};

// Thrown if a wide gap leaves a comparison of levels open.
struct NeedsMoreReach {};

// Throws Untraceable if it is too large.
struct LevelGame {
  LevelGame(const Machine& machine, const Course& course, const LevelRules& rules);

  struct Node {
    std::size_t vertex = 0;  // of the course
    LevelState state;
    std::size_t potential = 0;  // a vertex of `graph`
  };
  std::vector<Node> nodes;  // the first is the start
  std::vector<LevelRow> rows;
  // Its labels are rows. Nodes that offer the same share a vertex.
  LabelledGraph graph;
};

// The least reach at which wide gaps decide its comparisons of two real weights.
int reach_for_real_weights(const Machine& machine, const Number& step);

}  // namespace gauntlet::bounding
