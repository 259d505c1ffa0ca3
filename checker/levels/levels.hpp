#pragma once

#include <set>

#include <gauntlet/checker/checker.hpp>
#include <gauntlet/checker/ratio/class_rules.hpp>

namespace gauntlet::checker {

// `claim` has "levels" and its upper bounds: it is the certificate, or one of its parts. The game
// is known to be true. Throws a Fault unless the copies play it, and by themselves earn what the
// bounds say. Returns their branches.
std::set<std::size_t> check_levels(const Field& claim, const Field& certificate,
                                   const ClassRules& rules, BoundFacts& facts);

}  // namespace gauntlet::checker
