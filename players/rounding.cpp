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

Branches Rounding::ask_copies(const Offer& offer, Running running) {
  has_completed_ = false;
  deadline_asked_ = offer.deadline;
  std::uint64_t takers = 0;
  for (std::size_t branch = 0; branch < running.size(); ++branch)
    takers |= copies_[branch].on_offer(offer, running.subspan(branch, 1)).bits() << branch;
  return Branches::from_bits(takers);
}

}  // namespace gauntlet
