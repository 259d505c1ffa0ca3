// The instances among which a search moves: what may vary in a class, and what follows from it.
#pragma once

#include <span>

#include <gauntlet/engine/classes.hpp>

namespace gauntlet::searching {

// The optimum of more jobs with slack would take longer than the games are worth.
inline constexpr std::size_t kMostJobsWithSlack = 24;

enum class Trait { kRelease, kWeight, kLength, kSlack };

Number value_of(const Offer& offer, Trait trait);

// Whether all lengths are 1.
bool has_unit_length(const Instance& instance);

struct Space {
  InstanceClass kind = InstanceClass::kEqual;
  // In a benevolent class, weight = length^exponent.
  int exponent = 0;

  [[nodiscard]] bool is_benevolent() const {
    return kind == InstanceClass::kCBenevolent || kind == InstanceClass::kDBenevolent;
  }
  [[nodiscard]] bool weights_vary() const { return !is_benevolent() || exponent != 0; }
  // Those that can be chosen freely.
  [[nodiscard]] std::span<const Trait> traits() const;
  [[nodiscard]] bool has(Trait trait) const;
  // The one that decides the weight.
  [[nodiscard]] Trait size() const { return is_benevolent() ? Trait::kLength : Trait::kWeight; }
  // Under a negative power each weight has a denominator of its own, and sums soon grow huge.
  [[nodiscard]] std::size_t most_intervals() const {
    return exponent < 0 ? 512 / static_cast<std::size_t>(-exponent)
                        : std::numeric_limits<std::size_t>::max();
  }
  // "power:2". Empty unless the class is benevolent.
  [[nodiscard]] std::string weight_function() const;

  // Keeps the other free traits. A value that is too low becomes the least allowed.
  void set(Offer& offer, Trait trait, const Number& value) const;
  // Of nearly this weight if weights vary, and of length 1 unless the weight decides the length.
  [[nodiscard]] Offer interval(const Number& release, double weight) const;
  // Puts offers that `set` has changed in order, and moves deadlines as the class demands.
  void repair(Instance& instance) const;
};

// One space, or several if a benevolent class comes with no weight function. Throws InputError.
std::vector<Space> spaces_for(InstanceClass kind, std::string_view weight_function);

}  // namespace gauntlet::searching
