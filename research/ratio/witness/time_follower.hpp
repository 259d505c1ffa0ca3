// Follows a machine on intervals of any lengths, with its times as the unknowns of a ledger.
#pragma once

#include <gauntlet/research/ratio/game_graph.hpp>
#include <gauntlet/research/ratio/witness/ledger.hpp>

namespace gauntlet::bounding {

// The unknowns are a unit and θ, if the game needs them, and then for each offer the wait since the
// one before, and its length. Weights and gains are followed only where they are lengths.
class TimeFollower {
 public:
  // `unknown` gives the form of each, from how many came before it. The machine has no period.
  TimeFollower(const GameGraph& graph, std::function<SparseForm(std::size_t)> unknown);

  // The edge says on which side of θ a length is that somebody gains.
  void follow(const Step& step, std::size_t edge);

  [[nodiscard]] bool has_unit() const {
    return machine_.has_unit || !machine_.terms.weighs_lengths();
  }

  Ledger ledger;

 private:
  SparseForm unknown();
  void demand(const SparseForm& form, bool strict) { ledger.demands.push_back({form, strict}); }
  void pass_time_to(const SparseForm& time);
  void arrive();
  void gain(SparseForm& total, const Number& share, std::size_t weight, bool is_above);
  void pass(const Fork& fork, bool answer);
  void hand_on(const Leaf& leaf);

  const GameGraph& graph_;
  const Machine& machine_;
  std::function<SparseForm(std::size_t)> unknown_;
  std::vector<SparseForm> clocks_;
  SparseForm release_;
  SparseForm bend_;
};

}  // namespace gauntlet::bounding
