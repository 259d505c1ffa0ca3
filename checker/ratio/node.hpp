// Private to the checker.
#pragma once

#include "machine.hpp"

namespace gauntlet::checker {

// Reads node `index` of a place. Throws a Fault unless a leaf leads to a place where each branch
// runs just what it has taken, and may start only jobs that it has not completed.
Node read_node(const Field& field, std::size_t index, Forest& forest, const Machine& machine,
               const Place& place);

}  // namespace gauntlet::checker
