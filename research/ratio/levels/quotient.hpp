// Smaller graphs with the same paths of labels.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace gauntlet::bounding {

// For each vertex its arcs: a label, and where it leads.
using Arc = std::pair<std::size_t, std::size_t>;
using LabelledGraph = std::vector<std::vector<Arc>>;

// Vertices that offer the same become one class. That is bisimulation.
struct Quotient {
  explicit Quotient(const LabelledGraph& whole);

  std::vector<std::size_t> class_of;
  LabelledGraph graph;  // of the classes, with sorted arcs
};

// Which vertices can follow every path of which others.
class Dominance {
 public:
  // The arcs must be sorted. With more vertices than `most`, each only dominates itself.
  Dominance(const LabelledGraph& graph, std::size_t most);

  [[nodiscard]] bool holds(std::size_t stronger, std::size_t weaker) const;
  // Those that no other with the same label dominates, each to the first of its equals.
  [[nodiscard]] std::vector<Arc> strongest(const std::vector<Arc>& arcs) const;

 private:
  std::vector<std::vector<std::size_t>> stronger_than_;  // sorted
};

}  // namespace gauntlet::bounding
