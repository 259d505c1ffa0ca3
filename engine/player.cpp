#include <fmt/format.h>

#include <gauntlet/engine/answers.hpp>
#include <gauntlet/engine/player.hpp>

namespace gauntlet {

void Branches::refuse(std::size_t branch) {
  throw PlayerError(fmt::format("the player named branch {}, which it does not have",
                                static_cast<std::ptrdiff_t>(branch)));
}

void Branches::refuse_flags() {
  throw PlayerError(
      "the player named a branch twice, as if an answer had a yes or no for each branch. Name the "
      "branches that take the offer: Branches takers; if (take) takers.add(branch);");
}

void refuse_branch(std::size_t branch, std::size_t branches) {
  throw PlayerError(fmt::format(
      "the player named branch {}, but {}", branch,
      branches == 1 ? "it has only branch 0" : fmt::format("has branches 0 to {}", branches - 1)));
}

std::optional<std::string> fault_in_probabilities(std::span<const Number> probabilities) {
  if (probabilities.empty()) return "there are no probabilities";
  if (probabilities.size() > kMostBranches) {
    return fmt::format("{} branches are more than the limit of {}", probabilities.size(),
                       kMostBranches);
  }
  Number sum;
  for (const Number& probability : probabilities) {
    if (probability < 0) {
      return fmt::format("the probability {} is negative", quote(probability.str()));
    }
    sum += probability;
  }
  if (sum != 1) return fmt::format("the probabilities sum to {}, not 1", quote(sum.str()));
  return std::nullopt;
}

std::vector<Number> checked_probabilities(const Player& player) {
  std::vector<Number> probabilities = player.probabilities();
  if (const auto fault = fault_in_probabilities(probabilities)) {
    throw PlayerError("the player's branches are wrong: " + *fault);
  }
  return probabilities;
}

std::vector<std::size_t> live_branches(std::span<const Number> probabilities) {
  std::vector<std::size_t> live;
  for (std::size_t branch = 0; branch < probabilities.size(); ++branch) {
    if (probabilities[branch] != 0) live.push_back(branch);
  }
  return live;
}

Number expectation(std::span<const Number> probabilities, std::span<const Number> values) {
  Number sum;
  for (std::size_t i = 0; i < probabilities.size(); ++i) sum += probabilities[i] * values[i];
  return sum;
}

}  // namespace gauntlet
