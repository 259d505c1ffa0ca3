#pragma once

#include <gauntlet/api/adversaries.hpp>
#include <gauntlet/api/listener.hpp>

namespace gauntlet {

struct ProveOptions {
  AdversaryOptions adversary;
  // Empty: equally likely branches, as many as the adversary is for, or else two.
  std::vector<Number> probabilities{};
  std::optional<Number> target{};  // empty: the adversary's own
  ProofOptions proof{};
};

// Reads "1/3,2/3", in which 8*1/8 stands for eight times 1/8. Throws InputError, which names
// `what`.
std::vector<Number> parse_probabilities(std::string_view text,
                                        std::string_view what = "probabilities");

// Proves a built-in adversary against every player with the given probabilities.
Proof prove(const ProveOptions& options, const Listener& listener = {});

}  // namespace gauntlet
