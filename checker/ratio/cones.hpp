// Potentials that are linear on each of some cones of weights. Private to the checker.
#pragma once

#include <set>

#include "polyhedron.hpp"
#include "potentials.hpp"

namespace gauntlet::checker {

class Cones final : public Potentials {
 public:
  explicit Cones(const Field& field);

  [[nodiscard]] std::size_t cells() const override { return cells_; }
  std::optional<std::string> fault_in(std::optional<std::size_t> from, const WeightStep& step,
                                      std::optional<std::size_t> to) override;

 private:
  struct Cell {
    std::optional<Form> form;  // of a fork, or the bound; empty if no game gets here
    bool strict = false;
    std::size_t yes = 0;  // 0 unless it is a fork
    std::size_t no = 0;
  };
  struct Tree {
    std::size_t weights = 0;
    std::vector<Cell> cells;
  };
  class StepCheck;

  std::vector<Tree> trees_;
  std::size_t cells_ = 0;
  std::set<std::tuple<std::optional<std::size_t>, std::optional<std::size_t>, WeightStep>> checked_;
};

}  // namespace gauntlet::checker
