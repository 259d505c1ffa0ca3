// How a command is told which adversary to use.
#pragma once

#include <gauntlet/adversaries/fpz.hpp>
#include <gauntlet/engine/errors.hpp>

namespace gauntlet {

struct AdversaryOptions {
  std::string name;  // or "strongest", or a solved strategy's file. Empty: the one that fits
  Number delta{1, 100};
  Spacing spacing = Spacing::kScaled;
};

// The adversary is for another number of branches, or for other probabilities.
class AdversaryDoesNotFit : public InputError {
 public:
  using InputError::InputError;
};

Spacing parse_spacing(std::string_view text);

}  // namespace gauntlet
