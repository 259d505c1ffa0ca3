// The weights' half of a proof: bounds on the lead, and that each step keeps them. Private to the
// checker.
#pragma once

#include "machine.hpp"

namespace gauntlet::checker {

// What an event does to the weights.
struct WeightStep {
  std::size_t size = 0;                           // the place's weights, and an offer's
  std::vector<std::pair<Form, bool>> conditions;  // each is > 0 if its flag is set, or else ≥ 0
  std::vector<Form> next_weights;
  Form rise;  // of the lead

  auto operator<=>(const WeightStep&) const = default;
};

class Potentials {
 public:
  virtual ~Potentials() = default;

  // The bounds that they have in all.
  [[nodiscard]] virtual std::size_t cells() const = 0;
  // What is wrong, unless bound before + rise ≤ bound after, wherever the step applies and there is
  // a bound before. Without a potential, the bound is 0.
  virtual std::optional<std::string> fault_in(std::optional<std::size_t> from,
                                              const WeightStep& step,
                                              std::optional<std::size_t> to) = 0;
};

}  // namespace gauntlet::checker
