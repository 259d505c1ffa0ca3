// The arena with its times forgotten: a small graph whose edges only speak of weights.
//
// Positions that offer the adversary the same become one node, and a move is dropped if another
// does the same to the weights and leaves at least as much open. That is simulation, in the sense
// of automata, and it keeps the ratio.
#pragma once

#include <gauntlet/research/ratio/actions.hpp>
#include <gauntlet/research/ratio/digraph.hpp>
#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding {

struct Edge {
  std::size_t from = 0;
  std::size_t effect = 0;
  std::size_t to = 0;
  std::size_t action = 0;  // among the cases of the effect
};

class GameGraph {
 public:
  // It has no weights. Edge 0 starts the game from there, and the edges back to it end the game.
  static constexpr std::size_t kOutside = 0;

  // Both must outlive it. With more classes of equal positions, it leaves out the simulation.
  GameGraph(const Machine& machine, const Arena& arena,
            std::size_t most_classes_to_compare = kMostClassesToCompare);

  [[nodiscard]] std::size_t classes() const { return choices_of_class_.size(); }
  [[nodiscard]] bool used_simulation() const { return !stronger_than_.empty(); }

  [[nodiscard]] const Machine& machine() const { return machine_; }
  [[nodiscard]] const Arena& arena() const { return arena_; }
  [[nodiscard]] const Effects& effects() const { return effects_; }
  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }
  [[nodiscard]] const Action& action(std::size_t edge) const {
    return effects_[edges_[edge].effect][edges_[edge].action];
  }
  // One entry for each node.
  [[nodiscard]] const std::vector<std::size_t>& weights() const { return weights_; }

  // One that stands for a node other than the outside.
  [[nodiscard]] const SymbolicState& position_of(std::size_t node) const;

  // The moves of a game that follows these edges, of which the first is edge 0.
  [[nodiscard]] std::vector<Step> moves_along(const std::vector<std::size_t>& path) const;

  // A position, with a node from which the adversary can do all that it can do there.
  struct Covered {
    std::size_t position = 0;
    std::size_t node = 0;
    std::vector<std::size_t> next;  // for each move of the position, an index of this list
  };
  // All that a game reaches, beginning with the start.
  [[nodiscard]] std::vector<Covered> cover() const;

 private:
  // An effect, and a position or a class of positions.
  using Choice = std::pair<std::size_t, std::size_t>;

  void name_effects();
  void merge_equal_positions();
  void compare_classes();
  void keep_strongest_edges();
  // The ways to other positions that leave the weights alone. The first is the empty one.
  [[nodiscard]] std::vector<std::vector<Step>> waits_from(std::size_t position) const;
  [[nodiscard]] bool simulates(std::size_t stronger, std::size_t weaker) const;

  const Machine& machine_;
  const Arena& arena_;
  Effects effects_;
  Digraph<Move> waits_;  // the moves that do not ask the player
  std::vector<std::vector<std::size_t>> effect_of_move_;
  std::vector<std::vector<Choice>> choices_of_position_;  // after any wait
  std::vector<std::size_t> class_of_position_;
  std::vector<std::vector<Choice>> choices_of_class_;
  std::vector<std::vector<std::uint64_t>> stronger_than_;  // bits; empty if classes are too many
  std::vector<std::size_t> class_of_node_;
  std::vector<std::size_t> first_edge_of_node_;
  std::vector<std::size_t> weights_;
  std::vector<Edge> edges_;
};

}  // namespace gauntlet::bounding
