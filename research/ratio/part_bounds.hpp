// A bound for a mixture from those of its parts, alone and in pairs.
//
// A group with the bound R earns 1/R of the optimum. A linear program deals the probabilities out
// to the groups so that together they earn most.
#pragma once

#include <gauntlet/research/ratio/narrowing.hpp>
#include <gauntlet/research/ratio/trace/parts.hpp>

namespace gauntlet::bounding {

// One machine for these parts, with their shares in the same proportion. Throws Untraceable.
TracedPlayer trace_together(std::vector<Part> parts, const Terms& terms);

struct PartBounds {
  std::vector<std::string> entries;  // of a certificate's "parts"
  Number earned;                     // of the optimum
  bool positive_weights = false;

  // With a proof on levels for the other parts, if it has a ratio. Empty if nothing is earned.
  [[nodiscard]] std::optional<Evidence> evidence(const Evidence& of_shifted = {}) const;
};

// Of the parts that are not shifted. The groups' worst cases go into `findings`.
PartBounds bound_by_parts(std::span<const TracedPart> parts, const Aim& aim, Findings& findings);

}  // namespace gauntlet::bounding
