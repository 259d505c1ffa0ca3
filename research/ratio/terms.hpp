// What a bound speaks of, and how finely it looks at time.
#pragma once

#include <gauntlet/engine/classes.hpp>

namespace gauntlet::bounding {

enum class WeightFunction {
  kAll,  // that the class allows
  kUnit,
  kLength,
  kOther  // which only `search` takes
};

struct Terms {
  InstanceClass instance_class = InstanceClass::kEqual;
  bool positive_weights = false;
  std::optional<std::size_t> most_offers{};
  int period = 0;      // 0: there is no tick
  int resolution = 1;  // the steps in a unit of time, in which zones count
  bool reads_origin = false;
  // It is a copy of a shifted player, whose weights stand for their levels: one that it keeps is an
  // older one or the offer's, and a form only asks whether one is positive.
  bool has_levels = false;
  int modulus = 1;

  WeightFunction weight_function = WeightFunction::kAll;
  // The most jobs with slack whose windows are open at once.
  std::size_t flexible = 0;
  // Only for a player that is woken: the most tight jobs that arrive at one instant.
  std::optional<std::size_t> simultaneous{};
  // Few players look at the release of a job with slack once it has arrived.
  bool keeps_releases = false;

  [[nodiscard]] bool wakes() const { return simultaneous.has_value(); }
  // Whether what a branch runs may end before its deadline, or begin after its offer.
  [[nodiscard]] bool has_jobs() const { return instance_class == InstanceClass::kJobs || wakes(); }
  // Intervals, whose weights have nothing to do with their times.
  [[nodiscard]] bool has_free_weights_and_no_jobs() const {
    return instance_class <= InstanceClass::kMonotone && weight_function == WeightFunction::kAll &&
           !wakes();
  }
  // Whether the machine's "weights" are lengths: see length_game.hpp.
  [[nodiscard]] bool weighs_lengths() const {
    return instance_class == InstanceClass::kCBenevolent;
  }
  // Whether a gain is max(0, length - θ), for an unknown θ.
  [[nodiscard]] bool has_hinge() const {
    return weighs_lengths() && weight_function == WeightFunction::kAll;
  }
  [[nodiscard]] bool has_unit_weights() const { return weight_function == WeightFunction::kUnit; }
  // Whether an offer that lies inside a running interval is known to be no lighter.
  [[nodiscard]] bool shorter_is_heavier() const {
    return instance_class == InstanceClass::kDBenevolent && !has_unit_weights();
  }
};

}  // namespace gauntlet::bounding
