#include <gauntlet/research/search/local.hpp>
#include <gauntlet/research/search/tunables.hpp>

namespace gauntlet::searching {
namespace {

double merit(const Trial& trial) {
  return std::log(trial.rough_ratio()) - kPriceOfInterval * static_cast<double>(trial.size());
}

TrialPtr push_one(const TrialPtr& start, Evaluator& evaluator, Dice& dice) {
  const Space& space = start->space;
  const std::size_t first = dice.below(start->size());
  const std::size_t last = dice.one_in(3) ? start->size() : first + 1;
  const Trait trait = space.traits()[dice.below(space.traits().size())];
  const double reach = dice.pick({-1.0, 1.0}) * (trait == space.size() ? 2 : 1);

  TrialPtr best = start;
  // Whether the move is harmless, and so perhaps not far enough.
  const auto holds = [&](double amount) {
    Instance instance = start->instance;
    shift(instance, space, first, last, trait, amount);
    const TrialPtr trial = evaluator.score(space, std::move(instance));
    if (trial->ratio >= best->ratio) best = trial;
    return trial->answers == start->answers && trial->ratio >= start->ratio;
  };
  double near = reach * std::ldexp(1, -kBisections);
  double far = reach;
  if (!holds(near) || holds(far)) return best;
  for (int i = 0; i < kBisections; ++i) {
    const double middle = (near + far) / 2;
    (holds(middle) ? near : far) = middle;
  }
  return best;
}

}  // namespace

void wander(TrialPtr current, Mutation mutate, Evaluator& evaluator, Dice& dice) {
  const std::size_t largest = std::min(current->size() + std::max(current->size() / 2, kRoomToGrow),
                                       evaluator.most_intervals(current->space));
  const double temperature = dice.pick({0.0, 0.003, 0.03, 0.1, 0.5});
  for (;;) {
    Instance instance = current->instance;
    do {
      mutate(instance, current->space, dice);
      current->space.repair(instance);
    } while (dice.one_in(3));
    if (instance.size() > largest) continue;
    TrialPtr trial = evaluator.score(current->space, std::move(instance));
    if (merit(*trial) >= merit(*current) - temperature * random_share(dice))
      current = std::move(trial);
  }
}

void push_to_edges(TrialPtr current, Evaluator& evaluator, Dice& dice) {
  for (;;) current = push_one(current, evaluator, dice);
}

}  // namespace gauntlet::searching
