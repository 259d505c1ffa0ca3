// Names the unknowns of a player's state in order of appearance, so that states which differ only
// in their values become one place.
#pragma once

#include <gauntlet/research/ratio/machine.hpp>
#include <gauntlet/research/ratio/trace/level_facts.hpp>
#include <gauntlet/research/ratio/trace/subject.hpp>

namespace gauntlet::bounding {

// What the referee keeps for jobs. It is all empty for intervals.
struct JobQueue {
  struct Job {
    UnknownOffer offer;
    std::uint64_t open = 0;  // the branches that wait for it or run it
    bool is_tight = false;

    // NOLINTNEXTLINE(readability-implicit-bool-conversion): the compiler compares the flags
    auto operator<=>(const Job&) const = default;
  };
  struct Sleeper {
    bool is_due = false;  // at this instant
    std::optional<Form> alarm;

    // NOLINTNEXTLINE(readability-implicit-bool-conversion): the compiler compares the flags
    auto operator<=>(const Sleeper&) const = default;
  };
  std::vector<Job> jobs;
  std::vector<Form> ends;                           // for each branch
  std::vector<std::optional<std::size_t>> running;  // likewise, among the jobs
  std::vector<Sleeper> sleepers;                    // for each part
  std::optional<Form> alarm;                        // the earliest of theirs

  auto operator<=>(const JobQueue&) const = default;
};

struct PlayerState {
  std::vector<std::optional<UnknownOffer>> running;
  std::vector<Recollection> parts;
  std::vector<int> residues;  // of its weights' levels, with the unit's
  JobQueue queue{};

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

// The same form in variables of another kind.
Form with_kind(const Form& form, Variable::Kind kind);

// The coefficients of a form of weights, whose constant is that of the unit.
Vector coefficients_of(const Form& form, std::size_t weights);

// `weights` counts the old ones, with the unit and an offer's. `levels` is null unless the player
// is shifted.
Renamed rename(PlayerState state, std::size_t weights, Relations relations, const Terms& terms,
               Algebra& algebra, const LevelFacts* levels);

}  // namespace gauntlet::bounding
