#include <gauntlet/players/rounding.hpp>

namespace gauntlet {

Rounding::Rounding(Number step, std::size_t branches)
    : rounder_({std::move(step), static_cast<int>(branches)}, "step"), copies_(branches) {
  for (std::size_t shift = 0; shift < branches; ++shift)
    rounder_.serve(copies_[branch_of_copy(shift, branches)], static_cast<int>(shift));
}

std::vector<Number> Rounding::probabilities() const {
  std::vector<Number> equal(copies_.size(), Number(1, copies_.size()));
  return equal;
}

}  // namespace gauntlet
