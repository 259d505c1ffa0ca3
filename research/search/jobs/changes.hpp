// Random changes to an instance of jobs, guided by how it was played. They play no game.
#pragma once

#include <gauntlet/math/dice.hpp>
#include <gauntlet/research/search/best_trials.hpp>
#include <gauntlet/research/search/jobs/factors.hpp>

namespace gauntlet::searching {

// What a run of moves prefers. Each suits other players.
struct Leaning {
  std::size_t moments_for_each_beside = 0;  // the others are exactly at an event
  std::size_t new_jobs_for_each_flexible = 0;
};

struct Change {
  Instance jobs;
  Number time;  // the release of the job that changed last
};

// Most changes that pay make the optimum heavier or give it one more job, so it mostly draws until
// one does.
Change promising_change(const Trial& trial, const Factors& factors, const Leaning& leaning,
                        Dice& dice);

// Takes the `period` jobs from `first` on for a round of a chain, and puts more such rounds in
// place of what came before. A job whose time drifts from round to round now does so by very
// little, so that it passes no other.
Instance with_earlier_rounds(const Instance& jobs, const Space& space, std::size_t first,
                             std::size_t period, int rounds);

// A job that may start so late can run after all others.
Number end_of_all(const Instance& jobs);

}  // namespace gauntlet::searching
