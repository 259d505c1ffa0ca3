#include <algorithm>

#include <gauntlet/research/search/decimals.hpp>
#include <gauntlet/research/search/jobs/errands.hpp>
#include <gauntlet/research/search/jobs/planted.hpp>
#include <gauntlet/research/search/jobs/small.hpp>

namespace gauntlet::searching {
namespace {

// Orders trials by their ratio, less a price for each job.
auto merit_at(double price) {
  return [price](const TrialPtr& trial) {
    return std::log(trial->rough_ratio()) - price * static_cast<double>(trial->size());
  };
}

constexpr Budget kBudgetOfFollowUp{kEvaluationsOfTask, kOffersOfTask};

}  // namespace

template <class Work>
JobErrands::Errand JobErrands::errand(const Budget& budget, Work work) {
  Factors* const factors = &lent_.emplace_back(factors_);
  return {budget, [=](Evaluator& evaluator, Dice& dice) { work(*factors, evaluator, dice); }};
}

void JobErrands::take_in_factors() {
  for (const Factors& learnt : std::exchange(lent_, {})) factors_.learn(learnt);
}

std::vector<JobErrands::Errand> JobErrands::next_small_instances() {
  std::vector<Errand> errands;
  if (next_size_ > 3) return errands;
  const auto try_all = next_size_ == 2 ? try_pairs_of_jobs : try_triples_of_jobs;
  for (std::size_t flexible = 0; flexible <= next_size_; ++flexible) {
    errands.push_back(errand({kEvaluationsOfSmallInstances, kOffersOfChain},
                             [=, this](Factors& factors, Evaluator& evaluator, Dice&) {
                               try_all(space_, flexible, factors, evaluator);
                             }));
  }
  ++next_size_;
  return errands;
}

std::vector<JobErrands::Errand> JobErrands::follow_ups() {
  std::vector<TrialPtr> tight;
  std::vector<TrialPtr> loose;
  for (const TrialPtr& trial : best_trials_.all())
    (trial->uses_slack() ? loose : tight).push_back(trial);
  std::vector<Errand> errands;
  if (!tight.empty()) add_loosening(tight, errands);
  if (!loose.empty()) add_lengthening(loose, errands);
  return errands;
}

// Beside the worst case, a shorter one is loosened, whose games are cheap enough for more care.
void JobErrands::add_loosening(const std::vector<TrialPtr>& tight, std::vector<Errand>& errands) {
  const TrialPtr worst = std::ranges::max(tight, {}, &Trial::ratio);
  if (loosened_ && worst->ratio_less(Number(1, 1000)) <= loosened_->ratio) return;
  loosened_ = worst;
  for (const TrialPtr& start : {std::ranges::max(tight, {}, merit_at(kPriceOfLoosened)), worst}) {
    errands.push_back(
        errand(kBudgetOfFollowUp, [start](Factors& factors, Evaluator& evaluator, Dice&) {
          loosen_deadlines(*start, factors, evaluator);
        }));
    if (start == worst) break;
  }
}

// A short instance may pass the best once it has more rounds.
void JobErrands::add_lengthening(const std::vector<TrialPtr>& loose, std::vector<Errand>& errands) {
  for (const double price : {kPriceOfShortStart, kPriceOfStart}) {
    const TrialPtr start = std::ranges::max(loose, {}, merit_at(price));
    const std::int64_t rounded =
        std::llround(1000 * std::log(std::min(start->rough_ratio(), kLargest)));
    if (!lengthened_.emplace(start->size(), rounded).second) continue;
    errands.push_back(
        errand(kBudgetOfFollowUp, [start](Factors& factors, Evaluator& evaluator, Dice&) {
          lengthen_chain(start, factors, evaluator);
        }));
  }
}

JobErrands::Errand JobErrands::at_random(Dice& dice) {
  // Once a long instance with slack is the worst, more is gained from the shapes that are known.
  const Trial& best = *best_trials_.best();
  const bool has_long = best.uses_slack() && best.size() >= kFewestJobsOfOneShape;
  const bool plants_chains = dice.one_in(kErrandsForEachChain);
  if (plants_chains || dice.one_in(has_long ? kErrandsForLatePlanting : kErrandsForEarlyPlanting)) {
    const auto plant = plants_chains ? try_planted_chains : try_planted_jobs;
    return errand({kEvaluationsOfRearranging, kOffersOfTask},
                  [plant, this](Factors& factors, Evaluator& evaluator, Dice& own_dice) {
                    plant(space_, factors, evaluator, own_dice);
                  });
  }
  // Starts from the best of a few shapes, so that poor ones get their turn: a worst case often
  // grows from one.
  const auto merit = merit_at(kPriceOfStart);
  std::map<Shape, TrialPtr> by_shape;
  for (const TrialPtr& trial : best_trials_.all()) {
    TrialPtr& held = by_shape.try_emplace(trial->shape(), trial).first->second;
    held = std::ranges::max(held, trial, {}, merit);
  }
  std::vector<TrialPtr> all;
  for (const auto& [shape, trial] : by_shape) {
    if (shape.in_optimum > 1 || all.empty()) all.push_back(trial);
  }
  TrialPtr start = all[dice.below(all.size())];
  for (int left = dice.pick({0, 0, 2, 9}); left > 0; --left) {
    start = std::ranges::max(start, all[dice.below(all.size())], {}, merit);
  }
  return errand({kEvaluationsOfRearranging, kOffersOfTask},
                [start](Factors& factors, Evaluator& evaluator, Dice& own_dice) {
                  rearrange(start, factors, evaluator, own_dice);
                });
}

}  // namespace gauntlet::searching
