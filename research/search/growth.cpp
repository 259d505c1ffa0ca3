#include <algorithm>

#include <gauntlet/research/search/growth.hpp>

namespace gauntlet::searching {
namespace {

constexpr std::size_t kLeastTellingSize = 16;

// The best of three, since a round that is broken off in the middle does not show its worth.
Ratio ratio_of_start(const Trial& trial, std::ptrdiff_t size, Judge& judge) {
  Ratio best(0, 0);
  for (const std::ptrdiff_t end : {size - 1, size, size + 1}) {
    const Instance start(trial.instance.begin(), trial.instance.begin() + end);
    best = std::max(best, judge.score(trial.space, start)->ratio);
  }
  return best;
}

// A ratio that has a limit gains less and less from each doubling of the instance.
bool grows_with_size(const Trial& trial, Judge& judge) {
  if (trial.size() < kLeastTellingSize) return false;
  const auto quarter = ratio_of_start(trial, std::ssize(trial.instance) / 4, judge).finite();
  const auto half = ratio_of_start(trial, std::ssize(trial.instance) / 2, judge).finite();
  if (!quarter || !half) return false;
  const Number& whole = *trial.ratio.finite();
  return 4 * *half >= 5 * *quarter && 4 * whole >= 5 * *half && whole - *half >= *half - *quarter;
}

// The weight below the widest gap between two weights.
std::optional<Number> below_widest_gap(const Instance& instance) {
  std::vector<Number> weights;
  for (const Offer& offer : instance) weights.push_back(offer.weight);
  std::ranges::sort(weights);
  std::optional<Number> below;
  Number widest = 1;
  for (std::size_t i = 1; i < weights.size(); ++i) {
    if (weights[i - 1] == 0 || weights[i] <= widest * weights[i - 1]) continue;
    widest = weights[i] / weights[i - 1];
    below = weights[i - 1];
  }
  return below;
}

// Widens that gap a thousandfold, twice. The ratio must follow at least tenfold each time.
bool grows_with_weights(const Trial& trial, Judge& judge) {
  const std::optional<Number> light = below_widest_gap(trial.instance);
  if (!light) return false;
  const Space& space = trial.space;
  const Number factor = space.exponent < 0 ? Number(1, 1000) : Number(1000);
  Instance instance = trial.instance;
  Ratio before = trial.ratio;
  for (int times = 0; times < 2 && before.finite(); ++times) {
    for (Offer& offer : instance) {
      if (offer.weight <= *light) continue;
      space.set(offer, space.size(), factor * value_of(offer, space.size()));
    }
    const Ratio after = judge.score(space, instance)->ratio;
    if (after < 10 * *before.finite()) return false;
    before = after;
  }
  return true;
}

}  // namespace

bool keeps_growing(const Trial& trial, Judge& judge) {
  return trial.ratio.finite() &&
         (grows_with_size(trial, judge) || grows_with_weights(trial, judge));
}

}  // namespace gauntlet::searching
