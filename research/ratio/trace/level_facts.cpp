#include "level_facts.hpp"

namespace gauntlet::bounding {

LevelFacts::LevelFacts(std::vector<int> residues, int modulus)
    : residues_(std::move(residues)), modulus_(modulus) {
  residues_.push_back(0);
  least_.assign(residues_.size(), std::vector<std::optional<int>>(residues_.size()));
  for (std::size_t i = 0; i <= zero(); ++i) least_[i][i] = 0;
  for (std::size_t i = 0; i < zero(); ++i) require(i, zero(), i == 0 ? 1 : 0);
}

std::size_t LevelFacts::first_of_level(std::size_t weight) const {
  for (std::size_t other = 1; other < weight; ++other) {
    if (least_[other][weight] == 0 && least_[weight][other] == 0) return other;
  }
  return weight;
}

std::optional<bool> LevelFacts::answer(const LevelTest& test) const {
  if (least_[test.higher][test.lower] >= test.gap) return true;
  // The least gap that the residues allow.
  const int gap =
      test.gap + Level(residue(test.higher) - residue(test.lower) - test.gap) % modulus_;
  if (least_[test.lower][test.higher] > -gap) return false;
  return std::nullopt;
}

void LevelFacts::learn(const LevelTest& test, bool answer) {
  if (answer) return require(test.higher, test.lower, test.gap);
  require(test.lower, test.higher, 1 - test.gap);
}

void LevelFacts::require(std::size_t higher, std::size_t lower, int gap) {
  gap += Level(residue(higher) - residue(lower) - gap) % modulus_;
  for (auto& row : least_) {
    const std::optional<int> down_to_higher = row[higher];
    for (std::size_t j = 0; down_to_higher && j < row.size(); ++j) {
      if (const std::optional<int> onwards = least_[lower][j])
        row[j] = std::max(row[j], std::optional(*down_to_higher + gap + *onwards));
    }
  }
}

}  // namespace gauntlet::bounding
