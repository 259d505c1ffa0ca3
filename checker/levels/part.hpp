// One part of a player with levels, and its game on rounded weights. Private to the checker.
#pragma once

#include <gauntlet/checker/ratio/class_rules.hpp>

#include "patterns.hpp"

namespace gauntlet::checker {

struct LevelPart {
  // With slots, a machine that has no period gets the period 1.
  LevelPart(const Field& field, bool has_slots);

  Fraction share;
  bool is_shifted;
  Ladder ladder;
  PatternRules rules;
  Machine machine;
};

// What the parts have in common. Coefficients are given as indexes into `values`.
struct Accounts {
  std::int64_t depth = 0;  // the largest shortfall. 0: there are no slots
  bool has_slots = depth > 0;
  bool positive_weights = false;
  // For the levels that are charged for, and the shortfall of the slot: where each part's
  // coefficients begin.
  std::map<std::pair<Pattern, std::int64_t>, std::vector<std::size_t>> bills{};

  // A proof for the shifts as they are played, or for all shifts.
  struct Reading {
    bool with_all_shifts;
    Fraction ratio;
    std::vector<Fraction> values{};
  };
  std::vector<Reading> readings{};

  // Throws a Fault unless so many values begin there.
  [[nodiscard]] std::size_t read_first(const Field& field, std::size_t coefficients) const;
};

// Throws a Fault unless the part earns, in every game, what it is charged. Returns the number of
// its patterns.
std::size_t check_part(const Field& proof, LevelPart& part, std::size_t index,
                       const Accounts& accounts, const ClassRules& rules);

}  // namespace gauntlet::checker
