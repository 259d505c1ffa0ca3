#include <algorithm>
#include <array>
#include <set>

#include <gauntlet/research/search/decimals.hpp>
#include <gauntlet/research/search/jobs/small.hpp>

namespace gauntlet::searching {
namespace {

std::vector<Instance> small_timings(const Space& space, std::size_t size, std::size_t flexible,
                                    const std::vector<int>& slacks) {
  std::vector<Instance> all{{}};
  for (std::size_t at = 0; at < size; ++at) {
    std::vector<Instance> longer;
    for (const Instance& jobs : all) {
      for (int halves = at == 0 ? 1 : 0; halves <= 2; ++halves) {
        Offer job = space.interval((at == 0 ? 0 : jobs.back().release) + Number(halves, 2), 1);
        for (const int slack : at == flexible ? slacks : std::vector{0}) {
          space.set(job, Trait::kSlack, slack);
          longer.emplace_back(jobs).push_back(job);
        }
      }
    }
    all = std::move(longer);
  }
  return all;
}

// Which jobs each branch starts and completes, and which the optimum has.
std::vector<Id> way_of_play(const Trial& trial) {
  std::vector<Id> way;
  for (const std::vector<Start>& takes : trial.score.takes) {
    for (const Start& take : takes) way.push_back(take.id);
    way.push_back(trial.size());
  }
  for (const double share : trial.shares_of_gain()) way.push_back(share > 0 ? 1 : 0);
  for (const double share : trial.shares_of_optimum()) way.push_back(share > 0 ? 1 : 0);
  return way;
}

// Bisects the weight of the second job, unless a known factor can be tried from both sides.
void learn_between(const Trial& low, const Trial& high, Factors& factors, Evaluator& evaluator) {
  if (low.score.takes == high.score.takes) return;
  const double light = low.instance[1].weight.to_double();
  const double heavy = high.instance[1].weight.to_double();
  double weight = std::sqrt(light * heavy);
  if (const auto factor = factors.between(light, heavy)) {
    const bool is_tried_below = light > *factor * (1 - 2 * kBesideFactor);
    if (is_tried_below && heavy < *factor * (1 + 2 * kBesideFactor)) return;
    weight = *factor * (is_tried_below ? 1 + kBesideFactor : 1 - kBesideFactor);
  } else if (heavy < light * (1 + kBesideFactor / 4)) {
    return factors.learn(weight);
  }
  Instance jobs = low.instance;
  jobs[1].weight = nearly(weight);
  const TrialPtr middle = evaluator.score(low.space, std::move(jobs));
  learn_between(low, *middle, factors, evaluator);
  learn_between(*middle, high, factors, evaluator);
}

}  // namespace

void try_pairs_of_jobs(const Space& space, std::size_t flexible, Factors& factors,
                       Evaluator& evaluator) {
  for (Instance& jobs : small_timings(space, 2, flexible, {1, 2, 4})) {
    const auto play = [&](double weight) {
      space.set(jobs[1], Trait::kWeight, nearly(weight));
      return evaluator.score(space, jobs);
    };
    const TrialPtr low = play(1 / kWidestPair);
    if (space.weights_vary()) learn_between(*low, *play(kWidestPair), factors, evaluator);
  }
}

void try_triples_of_jobs(const Space& space, std::size_t flexible, Factors& factors,
                         Evaluator& evaluator) {
  std::set<std::vector<Id>> seen;
  for (Instance& jobs : small_timings(space, 3, flexible, {1, 2})) {
    std::array ranks{0, 1, 2};
    do {
      for (std::size_t at = 0; at < ranks.size(); ++at) {
        space.set(jobs[at], Trait::kWeight, 1 + Number(ranks[at], 1000));
      }
      const TrialPtr trial = evaluator.score(space, jobs);
      if (!trial->ratio.finite()) return;
      if (seen.insert(way_of_play(*trial)).second) balance(trial, {}, factors, evaluator);
    } while (space.weights_vary() && std::ranges::next_permutation(ranks).found);
  }
}

}  // namespace gauntlet::searching
