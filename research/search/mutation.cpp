#include <algorithm>

#include <gauntlet/research/search/decimals.hpp>
#include <gauntlet/research/search/mutation.hpp>
#include <gauntlet/research/search/tunables.hpp>

namespace gauntlet::searching {
namespace {

// Up or down at one of several scales, so that both leaps and fine tuning happen.
double jiggle(Dice& dice) {
  const double scale = dice.pick({2.0, 0.5, 0.5, 0.1, 0.01, 0.001});
  return scale * (2 * random_share(dice) - 1);
}

Trait any_trait(const Space& space, Dice& dice) {
  return space.traits()[dice.below(space.traits().size())];
}

void remove_one(Instance& instance, Dice& dice) {
  if (instance.size() == 1) return;
  instance.erase(instance.begin() + dice.between(0, std::ssize(instance) - 1));
}

class NearTies {
 public:
  NearTies(Instance& instance, const Space& space, Dice& dice)
      : instance_(instance), space_(space), dice_(dice), at_(dice.below(instance.size())) {}

  void mutate() {
    Offer& offer = instance_[at_];
    switch (dice_.below(17)) {
      case 0:
      case 1:
      case 2:
      case 3:
        return add();
      case 4:
      case 5:
        return remove_one(instance_, dice_);
      case 6:
      case 7:
        return tie_release(offer);
      case 8:
      case 9:
        return space_.unweighted ? tie_deadline(offer) : tie_weight(offer);
      case 10:
      case 11:
        return tie_deadline(offer);
      case 12:
        return jiggle_until(instance_.size());
      case 13:
        return dice_.one_in(2) ? repeat_ending() : swap_turns();
      case 14:
        return can_nest() && dice_.one_in(2) ? nest_copies() : queue_copies();
      default:
        return jiggle_until(at_ + 1);
    }
  }

 private:
  void jiggle_until(std::size_t last) {
    const Trait trait = any_trait(space_, dice_);
    shift(instance_, space_, at_, last, trait, jiggle(dice_));
  }

  // In a long instance, only what is near has a bearing.
  const Offer& neighbour() {
    const auto at = static_cast<std::int64_t>(at_);
    return instance_[dice_.between(std::max<std::int64_t>(at - 4, 0),
                                   std::min<std::int64_t>(at + 4, std::ssize(instance_) - 1))];
  }

  // At, or just beside, a time at which something happens.
  Number event() {
    const Offer& other = neighbour();
    auto time = dice_.pick<Number>({other.release, other.release, other.release + other.length,
                                    other.deadline, floor(other.release) + 1});
    if (dice_.one_in(6)) time += dice_.pick<Number>({other.length, -other.length});
    if (dice_.one_in(3)) return time;
    const Number gap = nearly(other.length.to_double() * dice_.pick({kEpsilon, 1e-3, 0.1, 0.5}), 1);
    return dice_.one_in(2) ? time + gap : time - gap;
  }

  void tie_release(Offer& offer) { space_.set(offer, Trait::kRelease, event()); }

  void tie_weight(Offer& offer) {
    const Trait size = space_.size();
    const Number other = space_.value_of(neighbour(), size);
    if (dice_.one_in(4)) return space_.set(offer, size, other);
    double factor = dice_.pick({1 - kEpsilon, 1 + kEpsilon});
    if (dice_.one_in(2)) factor *= dice_.pick({2.0, 0.5, 4.0, 1e-3, std::exp(jiggle(dice_))});
    space_.set(offer, size, nearly(other.to_double() * factor));
  }

  void tie_deadline(Offer& offer) {
    if (space_.has(Trait::kSlack)) {
      const Number slack = dice_.one_in(2) ? Number(dice_.between(0, 3))
                                           : event() - offer.release - dice_.between(0, 1);
      return space_.set(offer, Trait::kSlack, slack);
    }
    const Number end = event();
    if (space_.has(Trait::kLength) && end > offer.release && !dice_.one_in(6)) {
      return space_.set(offer, Trait::kLength, space_.root_near(end - offer.release));
    }
    space_.set(offer, Trait::kRelease, end - offer.length);
  }

  void add() {
    Offer offer = instance_[at_];
    if (space_.has(Trait::kSlack) && !dice_.one_in(4)) space_.set(offer, Trait::kSlack, 0);
    tie_release(offer);
    tie_weight(offer);
    if (dice_.one_in(space_.has(Trait::kLength) ? 2 : 3)) tie_deadline(offer);
    // Among arrivals at one instant, it is offered first or last.
    instance_.insert(dice_.one_in(3) ? instance_.begin() : instance_.end(), offer);
  }

  // Copies that the optimum can run one after another, if the player overlooks the original.
  void queue_copies() {
    Offer offer = instance_[at_];
    const Trait trait =
        space_.has(Trait::kSlack) && !dice_.one_in(3) ? Trait::kSlack : Trait::kRelease;
    for (std::size_t left = 1 + dice_.below(4); left > 0; --left) {
      space_.set(offer, trait, space_.value_of(offer, trait) + offer.length);
      instance_.push_back(offer);
    }
  }

  // Whether a short interval within a long one may be as heavy.
  [[nodiscard]] bool can_nest() const {
    return space_.kind == InstanceClass::kAny || space_.kind == InstanceClass::kDBenevolent;
  }

  // Short copies, one after another, while the original runs.
  void nest_copies() {
    Offer offer = instance_[at_];
    const std::size_t count = 2 + dice_.below(3);
    const double length = offer.length.to_double() / static_cast<double>(count + 2);
    space_.set(offer, Trait::kLength, space_.root_near(nearly(length, 2)));
    if (space_.has(Trait::kWeight) && dice_.one_in(2)) {
      space_.set(offer, Trait::kWeight, nearly(offer.weight.to_double() * (1 - kEpsilon)));
    }
    for (std::size_t left = count; left > 0; --left) {
      space_.set(offer, Trait::kRelease, offer.deadline);
      instance_.push_back(offer);
    }
  }

  void swap_turns() {
    if (at_ == 0) return;
    const Number earlier = instance_[at_ - 1].release;
    space_.set(instance_[at_ - 1], Trait::kRelease, instance_[at_].release);
    space_.set(instance_[at_], Trait::kRelease, earlier);
    std::swap(instance_[at_ - 1], instance_[at_]);
  }

  // Each of the last few offers is followed by one that stands to it as it does to an earlier one.
  void repeat_ending() {
    if (instance_.size() == 1) return;
    const std::size_t period = 1 + dice_.below(std::min(instance_.size() / 2, kLongestPattern));
    for (std::size_t left = period * (1 + dice_.below(3)); left > 0; --left) {
      Offer offer = instance_[instance_.size() - period];
      const Offer& model = instance_[instance_.size() - 2 * period];
      const double size = space_.value_of(offer, space_.size()).to_double();
      const Number step = offer.release - model.release;
      const double stretch = (offer.length / model.length).to_double();
      space_.set(offer, Trait::kRelease,
                 offer.release +
                     (offer.length == model.length ? step : nearly(step.to_double() * stretch)));
      space_.set(offer, space_.size(),
                 nearly(size * size / space_.value_of(model, space_.size()).to_double()));
      instance_.push_back(offer);
    }
  }

  Instance& instance_;
  const Space& space_;
  Dice& dice_;
  std::size_t at_;
};

}  // namespace

double random_share(Dice& dice) {
  constexpr std::int64_t kSteps = 1'000'000;
  return static_cast<double>(dice.between(0, kSteps)) / kSteps;
}

void shift(Instance& instance, const Space& space, std::size_t first, std::size_t last, Trait trait,
           double amount) {
  const bool is_time = trait == Trait::kRelease || trait == Trait::kSlack;
  const Number distance = nearly(std::fabs(amount) * instance[first].length.to_double(), 6);
  for (std::size_t i = first; i < last; ++i) {
    const Number value = space.value_of(instance[i], trait);
    if (is_time) {
      space.set(instance[i], trait, amount < 0 ? value - distance : value + distance);
    } else {
      space.set(instance[i], trait, nearly(value.to_double() * std::exp(amount)));
    }
  }
}

void mutate_near_ties(Instance& instance, const Space& space, Dice& dice) {
  NearTies(instance, space, dice).mutate();
}

void mutate_blindly(Instance& instance, const Space& space, Dice& dice) {
  const std::size_t at = dice.below(instance.size());
  const std::size_t move = dice.below(6);
  if (move == 0) return remove_one(instance, dice);
  if (move > 1) {
    const Trait trait = any_trait(space, dice);
    return shift(instance, space, at, at + 1, trait, jiggle(dice));
  }
  instance.push_back(Offer(instance[at]));
  for (const Trait trait : space.traits()) {
    shift(instance, space, instance.size() - 1, instance.size(), trait, 4 * random_share(dice) - 2);
  }
}

}  // namespace gauntlet::searching
