// The best weights for jobs with fixed times, while every branch starts what it did.
//
// A job that waits is weighed again and again, so its thresholds cannot be asked for one by one, as
// `reweigh` does. Here a linear program proposes weights, and the first start that then differs
// names two jobs, the one that was preferred and the one that is now. A bound on the quotient of
// their weights joins the program.
#pragma once

#include <gauntlet/research/search/evaluator.hpp>
#include <gauntlet/research/search/jobs/factors.hpp>

namespace gauntlet::searching {

struct Balancing {
  // It gives up as soon as the program promises no more than this ratio.
  double wanted = 0;
  // Each bound is tried from both sides, and so new factors are learnt.
  bool is_exact = false;
  // If the instance was balanced before a job with this release changed. Other weights that stand
  // in a known factor are then taken to need it, which saves games.
  std::optional<Number> changed_at{};
};

// The best trial that it meets, which may be the start.
TrialPtr balance(const TrialPtr& start, const Balancing& how, Factors& factors,
                 Evaluator& evaluator);

// After a change to `before`, lightens each job that now tempts a branch until it no longer does.
// Null if that fails, or would leave the ratio below `wanted`.
TrialPtr win_back_starts(const Trial& before, TrialPtr changed, double wanted,
                         const Factors& factors, Evaluator& evaluator);

}  // namespace gauntlet::searching
