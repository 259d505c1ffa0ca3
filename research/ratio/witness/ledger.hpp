// What a list of edges demands of the weights that it brings, and what each side gains.
#pragma once

#include <gauntlet/math/linear_program.hpp>
#include <gauntlet/research/ratio/game_graph.hpp>

namespace gauntlet::bounding {

// Its forms speak of unknowns that the caller numbers.
struct Ledger {
  struct Demand {
    SparseForm form;
    bool strict = false;
  };

  // `unknown` gives the form of each that the action brings, from how many came before it.
  void follow(const Action& action, const std::function<SparseForm(std::size_t)>& unknown);
  // A form on the state, in the unknowns.
  [[nodiscard]] SparseForm expanded(const Vector& form) const;
  void hand_on(const Matrix& map);
  // Counts what the branches run at this place as earned.
  void finish(const Machine& machine, const Place& place);

  // A point that meets the demands with room to spare, and is small. With `avoid_ties`, even the
  // weak demands get room. The program holds any further rows.
  [[nodiscard]] std::optional<Vector> inner_point(ExactProgram program, bool avoid_ties) const;

  std::vector<SparseForm> state;
  std::vector<SparseForm> brought;  // the unit first, if the machine has one
  std::vector<Demand> demands;
  SparseForm optimum_gain;
  SparseForm player_gain;
};

SparseForm difference(SparseForm a, const SparseForm& b);

}  // namespace gauntlet::bounding
