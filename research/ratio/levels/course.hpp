// The arena of one part with its times forgotten, but for the slot in which an offer comes.
#pragma once

#include <gauntlet/research/ratio/game_graph.hpp>
#include <gauntlet/research/ratio/levels/quotient.hpp>

namespace gauntlet::bounding {

// What a fork on weights has answered.
struct LevelCondition {
  enum Kind { kRealWeights, kLevels, kResidue };
  Kind kind = kRealWeights;
  Halfspace half{};  // the side that was taken
  std::size_t higher = 0;
  std::size_t lower = 0;
  int number = 0;  // the gap, or the residue
  bool answer = true;

  // NOLINTNEXTLINE(readability-implicit-bool-conversion): the compiler compares the flags
  auto operator<=>(const LevelCondition&) const = default;
};

struct LevelStep {
  std::optional<Event> event;  // empty for the end of the game
  std::size_t weights = 0;     // before it
  std::vector<LevelCondition> guard{};
  std::vector<std::size_t> kept{};  // the weight that each of the next place is
  bool optimum_takes = false;
  std::uint64_t slots = 0;  // of an offer: bit k if it may come k to k + 1 after the tick
  std::size_t earned = 0;   // the weight that is completed,
  Number probability{};     // by a branch that is this likely

  // NOLINTNEXTLINE(readability-implicit-bool-conversion): the compiler compares the flags
  auto operator<=>(const LevelStep&) const = default;
};

// Whether each weight that it keeps is that of an offer, and so has a level.
bool keeps_only_offers(const Machine& machine);

class Course {
 public:
  // The arena must outlive it. The machine keeps only offers.
  Course(const Machine& machine, const Arena& arena, bool tells_slots);

  [[nodiscard]] const std::vector<LevelStep>& steps() const { return steps_; }
  // Its labels are steps, and the game starts at vertex 0.
  [[nodiscard]] const LabelledGraph& graph() const { return graph_; }
  // All that a game reaches. Its nodes are vertices.
  [[nodiscard]] const std::vector<GameGraph::Covered>& cover() const { return cover_; }

 private:
  std::vector<LevelStep> steps_;
  LabelledGraph graph_;
  std::vector<GameGraph::Covered> cover_;
};

}  // namespace gauntlet::bounding
