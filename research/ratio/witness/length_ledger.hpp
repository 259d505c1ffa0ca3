// The ledger of a walk where weights are lengths. Its unknowns are those of a TimeFollower.
#pragma once

#include <gauntlet/research/ratio/witness/ledger.hpp>
#include <gauntlet/research/ratio/witness/walk.hpp>

namespace gauntlet::bounding {

// The cones forget some clocks, so this follows the machine itself.
Ledger ledger_of_lengths(const GameGraph& graph, const Walk& walk, const std::vector<Step>& steps);

// From the values of all unknowns but the unit. A hinge is made strictly increasing, and that costs
// the ratio at most about the share `sliver`.
Instance instance_of_lengths(const Machine& machine, const Vector& values, const Number& sliver);

}  // namespace gauntlet::bounding
