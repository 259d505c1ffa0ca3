// The instances among which a search moves: what may vary in a class, and what follows from it.
#pragma once

#include <span>

#include <gauntlet/engine/classes.hpp>

namespace gauntlet::searching {

// The optimum of more jobs would take longer than the games are worth, unless only few with slack
// are open at once.
inline constexpr std::size_t kMostJobsWithSlack = 24;
inline constexpr std::size_t kFewWithSlack = 3;
inline constexpr std::size_t kMostJobsIfFewHaveSlack = 100;

enum class Trait { kRelease, kWeight, kLength, kSlack };

// Whether all lengths are 1.
bool has_unit_length(const Instance& instance);

struct Space {
  InstanceClass kind = InstanceClass::kEqual;
  // In a benevolent class, weight = root^exponent and length = root^degree, which keeps both
  // rational. The two have no common factor.
  int exponent = 0;
  int degree = 1;
  // Outside the benevolent classes: every weight is 1.
  bool unweighted = false;
  // The limits of engine/crowding.hpp.
  std::size_t flexible = std::numeric_limits<std::size_t>::max();
  std::size_t tight_at_once = std::numeric_limits<std::size_t>::max();

  [[nodiscard]] bool is_benevolent() const {
    return kind == InstanceClass::kCBenevolent || kind == InstanceClass::kDBenevolent;
  }
  [[nodiscard]] bool weights_vary() const { return is_benevolent() ? exponent != 0 : !unweighted; }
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
  // In an instance of so many jobs.
  [[nodiscard]] std::size_t most_flexible(std::size_t jobs) const {
    if (jobs > kMostJobsIfFewHaveSlack) return 0;
    return jobs > kMostJobsWithSlack ? std::min(flexible, kFewWithSlack) : flexible;
  }
  // "power:3/2" or "unit". Empty if weights are free.
  [[nodiscard]] std::string weight_function() const;

  // Here and in `set`, kLength stands for the root.
  [[nodiscard]] Number value_of(const Offer& offer, Trait trait) const;
  // The value of kLength that gives this length, or nearly so.
  [[nodiscard]] Number root_near(const Number& length) const;
  [[nodiscard]] bool allows_weight_of(const Offer& offer) const;

  // Keeps the other free traits. A value that is too low becomes the least allowed.
  void set(Offer& offer, Trait trait, const Number& value) const;
  // Of nearly this weight if weights vary, and of length 1 unless the weight decides the length.
  [[nodiscard]] Offer interval(const Number& release, double weight) const;
  // Puts offers that `set` has changed in order, and moves deadlines as the class demands.
  void repair(Instance& instance) const;
};

// One space, or several if a benevolent class comes with no weight function. Throws InputError.
std::vector<Space> spaces_for(InstanceClass kind, std::string_view weight_function);

// The space of a benevolent class in which the offer lies, if there is one. Its length is not 1.
std::optional<Space> space_around(InstanceClass kind, const Offer& offer);

}  // namespace gauntlet::searching
