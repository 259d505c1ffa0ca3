// What the comparisons of one call have shown about the levels of its weights.
#pragma once

#include <gauntlet/research/ratio/machine.hpp>

namespace gauntlet::bounding {

// The least difference of any two levels. Index `zero()` stands for the level of weight 0.
class LevelFacts {
 public:
  // One residue for each weight. The first is the unit.
  LevelFacts(std::vector<int> residues, int modulus);

  [[nodiscard]] std::size_t zero() const { return residues_.size() - 1; }
  [[nodiscard]] int residue(std::size_t weight) const { return residues_.at(weight); }
  // The first weight but the unit that has been shown to have this one's level.
  [[nodiscard]] std::size_t first_of_level(std::size_t weight) const;

  // Empty if it could go either way.
  [[nodiscard]] std::optional<bool> answer(const LevelTest& test) const;
  void learn(const LevelTest& test, bool answer);

 private:
  void require(std::size_t higher, std::size_t lower, int gap);

  std::vector<int> residues_;
  int modulus_;
  std::vector<std::vector<std::optional<int>>> least_;
};

}  // namespace gauntlet::bounding
