// The weights of each node, cut into cells, and each edge cut to match.
#pragma once

#include <gauntlet/math/cone.hpp>
#include <gauntlet/research/ratio/game_graph.hpp>

namespace gauntlet::bounding {

using Floats = std::vector<double>;
// Divided by `size`.
Floats as_floats(const Vector& exact, double size = 1);
double float_dot(const Floats& a, const Floats& b);

// Cell n is all of node n.
struct Cell {
  std::size_t node = 0;
  std::size_t depth = 0;
  // A cell that has been cut has two halves: `inside`, and the cell after that.
  std::optional<Halfspace> cut{};
  std::size_t inside = 0;
  bool reached = false;  // only ever true of a cell that has not been cut

  // From the latest linear program, for the next to start from.
  Floats potential{};
};

// A ray of a piece, scaled so that its largest weight is 1.
struct Corner {
  Floats before;
  Floats after;
  double brought = 0;  // the sum of the new unknowns
  double player_gain = 0;
  double optimum_gain = 0;
};

// The part of an edge that leads from one cell to another.
struct Piece {
  std::size_t edge = 0;
  std::size_t from = 0;
  std::size_t to = 0;
  Cone cone;
  std::vector<Corner> corners{};  // one for each ray
};

using Cuts = std::vector<std::pair<std::size_t, Halfspace>>;

class Partition {
 public:
  static constexpr std::size_t kDeepestCell = 60;

  // The graph must outlive it.
  explicit Partition(const GameGraph& graph);

  [[nodiscard]] const GameGraph& graph() const { return *graph_; }
  [[nodiscard]] std::size_t weights(std::size_t cell) const {
    return graph_->weights()[cells[cell].node];
  }
  [[nodiscard]] std::size_t count_reached() const;
  [[nodiscard]] std::size_t count_corners() const;

  // A further cut of one cell goes to the inside of the one before. Drops the pieces that the start
  // no longer reaches.
  void cut(const Cuts& cuts);

  std::vector<Cell> cells;
  std::vector<Piece> pieces;
  double share = 0;  // 1/ratio, in the latest linear program
  double error = 0;  // of that solution, if it is an estimate

 private:
  void set_corners(Piece& piece) const;
  void split(Piece piece, std::vector<Piece>& parts) const;
  // And gives corners to those pieces that lack them.
  void keep_reached();

  const GameGraph* graph_;
};

}  // namespace gauntlet::bounding
