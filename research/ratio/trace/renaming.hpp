// Names the unknowns of a player's state in order of appearance, so that states which differ only
// in their values become one place.
#pragma once

#include <gauntlet/research/ratio/machine.hpp>
#include <gauntlet/research/ratio/trace/level_facts.hpp>
#include <gauntlet/research/ratio/trace/subject.hpp>

namespace gauntlet::bounding {

struct PlayerState {
  std::vector<std::optional<UnknownOffer>> running;
  std::vector<Recollection> parts;
  std::vector<int> residues;  // of its weights' levels, with the unit's

  auto operator<=>(const PlayerState&) const = default;
};

// What becomes of a remembered weight that others determine, as in `bar = 2 * held.weight`.
enum class Relations {
  kKept,      // it stays their combination
  kForgotten  // it becomes a variable, which ends a chain such as w/2, w/4, w/8, ...
};

struct Renamed {
  PlayerState state;
  // What the new variables are, in terms of the old. The first weight is the unit.
  Matrix weights;
  std::vector<std::size_t> times;
};

// The coefficients of a form of weights, whose constant is that of the unit.
Vector coefficients_of(const Form& form, std::size_t weights);

// `weights` counts the old ones, with the unit and an offer's. `levels` is null unless the player
// is shifted.
Renamed rename(PlayerState state, std::size_t weights, Relations relations, Algebra& algebra,
               const LevelFacts* levels);

}  // namespace gauntlet::bounding
