#pragma once

#include <set>

#include "position.hpp"

namespace gauntlet::checker {

struct Claim {
  const ClassRules& rules;
  Fraction ratio;
  std::optional<std::uint64_t> most_offers;
};

// Throws a Fault unless the proof shows the claim for the machine. Returns its number of cells.
std::size_t check_proof(const Field& proof, const Machine& machine, const Claim& claim);

// What is left to show of a proof whose times are right. Potentials are given by their numbers.
struct CheckedTimes {
  struct Step {
    std::size_t place;
    MoveKind kind;
    std::size_t leaf;
    std::set<std::size_t> slots;  // k, if an offer may come from k to k + 1 after the tick
    std::size_t from;
    std::size_t to;

    auto operator<=>(const Step&) const = default;
  };
  std::size_t start = 0;
  std::set<std::pair<std::size_t, bool>> potentials;  // of each position, and whether nothing runs
  std::set<Step> steps;
};
// As check_proof, but of a potential it reads only how many weights it has.
CheckedTimes check_times(const Field& proof, const Machine& machine, const ClassRules& rules);

}  // namespace gauntlet::checker
