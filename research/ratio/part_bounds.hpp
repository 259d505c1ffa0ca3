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

// None of the parts is shifted. The bound goes into `findings`, and so do the groups' worst cases.
void bound_by_parts(std::span<const TracedPart> parts, const Aim& aim, Findings& findings);

}  // namespace gauntlet::bounding
