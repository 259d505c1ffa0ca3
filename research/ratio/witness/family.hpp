// Instances 0, 1, 2, ... on which a machine's ratio seems to have no limit. The checker decides.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <gauntlet/engine/offer.hpp>

namespace gauntlet::bounding {

// start + step × k + ε (tiny + tiny_step × k), where ε is as small as the instance needs.
struct Drift {
  Number start{};
  Number step{};
  Number tiny{};
  Number tiny_step{};

  [[nodiscard]] Number at(std::size_t k, const Number& epsilon) const {
    return start + k * step + epsilon * (tiny + k * tiny_step);
  }
  [[nodiscard]] bool has_epsilon() const { return tiny != 0 || tiny_step != 0; }
};

struct Family {
  struct Member {
    Drift release{};
    Drift deadline{};
    Drift weight{};
    bool optimum_takes = false;
  };
  std::vector<Member> members;
  // If set, instance n repeats the members from this one on, for k = 0 to n - 1. Otherwise it has
  // each once, with k = n.
  std::optional<std::size_t> repeats_from{};
  // Then a weight is max(0, length - bend), plus a sliver of the length if there is a bend.
  bool weighs_lengths = false;
  std::optional<Drift> bend{};
  bool has_length_one = false;

  [[nodiscard]] Instance instance(std::size_t n) const;
  // The same, with its first round as part of the opening.
  [[nodiscard]] Family with_longer_opening() const;
  [[nodiscard]] std::string in_words() const;
};

}  // namespace gauntlet::bounding
