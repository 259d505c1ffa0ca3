#include <algorithm>

#include <gauntlet/research/search/jobs/changes.hpp>
#include <gauntlet/research/search/jobs/moves.hpp>
#include <gauntlet/research/search/mutation.hpp>

namespace gauntlet::searching {
namespace {

// Drops the jobs that nobody starts or that weigh next to nothing, if the ratio can do without.
TrialPtr trimmed(const TrialPtr& trial, Evaluator& evaluator) {
  std::vector<bool> is_used(trial->size());
  for (const Start& start : trial->optimum.schedule) is_used[start.id] = true;
  for (const std::vector<Start>& takes : trial->score.takes) {
    for (const Start& start : takes) is_used[start.id] = true;
  }
  const double feather = kShareOfFeather * trial->optimum.value.to_double();
  Instance jobs = trial->instance;
  const std::size_t dropped = std::erase_if(
      jobs, [&](const Offer& job) { return !is_used[job.id] || job.weight.to_double() < feather; });
  if (dropped == 0 || jobs.empty()) return trial;
  const TrialPtr fewer = evaluator.score(trial->space, std::move(jobs));
  return fewer->rough_ratio() >= trial->rough_ratio() * (1 - 3 * kShareOfFeather) ? fewer : trial;
}

}  // namespace

void rearrange(TrialPtr current, Factors& factors, Evaluator& evaluator, Dice& dice) {
  current = trimmed(current, evaluator);
  const std::size_t largest =
      std::min({2 * current->size() + kRoomToGrow, evaluator.most_intervals(current->space),
                std::max(current->size(), kMostJobsIfFewHaveSlack)});
  const double temperature = dice.pick({0.0, 0.005, 0.015, 0.05});
  const Leaning leaning{dice.pick<std::size_t>({1, 6}),
                        current->space.flexible > 1 ? dice.pick<std::size_t>({2, 4}) : 5};
  for (;;) {
    auto [jobs, time] = promising_change(*current, factors, leaning, dice);
    if (jobs.size() > largest) continue;
    TrialPtr trial = evaluator.score(current->space, std::move(jobs));
    const double more = static_cast<double>(trial->size()) - static_cast<double>(current->size());
    const double wanted =
        current->rough_ratio() * std::exp(kPriceOfJob * more - temperature * random_share(dice));
    if (trial->rough_ratio() < wanted && !dice.one_in(7)) {
      if (TrialPtr won = win_back_starts(*current, trial, wanted, factors, evaluator)) trial = won;
    }
    // A change that does nothing by itself may yet make room for other weights.
    const bool is_idle = trial->ratio == current->ratio && trial->starts() == current->starts() &&
                         (more != 0 || dice.one_in(2));
    if (!is_idle && trial->rough_ratio() > kLeastShareToBalance * wanted) {
      Balancing how{wanted};
      if (dice.below(trial->size()) >= kJobsWithoutHaste) how.changed_at = time;
      trial = balance(trial, how, factors, evaluator);
    }
    // One job that outweighs all others has a fair ratio, and leads nowhere.
    if (trial->rough_ratio() >= wanted &&
        trial->shape().in_optimum >= std::min<std::size_t>(2, current->shape().in_optimum)) {
      current = trimmed(trial, evaluator);
    }
  }
}

void lengthen_chain(const TrialPtr& start, Factors& factors, Evaluator& evaluator) {
  TrialPtr best = balance(start, {.is_exact = true}, factors, evaluator);
  const Instance jobs = best->instance;
  for (std::size_t period = 1; period <= kLongestPattern; ++period) {
    for (std::size_t first = 0; first < kJobsBeforeChain && first + period < jobs.size(); ++first) {
      const auto rounds = static_cast<int>(std::max(jobs.size(), kJobsOfNewRounds) / period);
      Instance longer = with_earlier_rounds(jobs, start->space, first, period, rounds);
      if (longer.size() > kMostJobsIfFewHaveSlack) continue;
      TrialPtr trial = evaluator.score(start->space, std::move(longer));
      if (trial->ratio > best->ratio) best = std::move(trial);
    }
  }
  balance(best, {}, factors, evaluator);
}

void loosen_deadlines(const Trial& start, Factors& factors, Evaluator& evaluator) {
  const Space& space = start.space;
  const auto kept = static_cast<std::ptrdiff_t>(std::min(start.size(), kMostJobsIfFewHaveSlack));
  TrialPtr best =
      evaluator.score(space, Instance(start.instance.end() - kept, start.instance.end()));
  for (std::size_t back = 1; back <= std::min(best->size(), kJobsLoosened); ++back) {
    const TrialPtr before = best;
    const std::size_t at = before->size() - back;
    const Number& release = before->instance[at].release;
    for (const Number& slack : {end_of_all(before->instance) - release, Number(2), Number(1)}) {
      Instance jobs = before->instance;
      space.set(jobs[at], Trait::kSlack, slack);
      const double wanted = best->rough_ratio();
      TrialPtr trial =
          win_back_starts(*before, evaluator.score(space, std::move(jobs)),
                          (1 - kShareOfFeather) * before->rough_ratio(), factors, evaluator);
      if (!trial || trial->ratio < before->ratio_less(Number(1, 20))) continue;
      trial = balance(trial, {.wanted = wanted, .changed_at = release}, factors, evaluator);
      if (trial->ratio > best->ratio) best = std::move(trial);
    }
  }
}

}  // namespace gauntlet::searching
