#pragma once

#include <gauntlet/checker/checker.hpp>
#include <gauntlet/checker/ratio/class_rules.hpp>

namespace gauntlet::checker {

// For a ratio certificate with "levels", whose game is known to be true. Throws a Fault unless its
// parts play that game, and both of its upper bounds hold.
void check_levels(const Field& certificate, const ClassRules& rules, BoundFacts& facts);

}  // namespace gauntlet::checker
