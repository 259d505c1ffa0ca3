// Steps through the offers of a set at the cost of a few stores each.
#pragma once

#include <gauntlet/engine/set.hpp>

namespace gauntlet::detail {

class Cursor {
 public:
  static bool suits(const Set& set) {
    return set.releases.rises_ && set.deadlines.rises_ && set.weights.rises_;
  }

  // The set is copied, so that the loop finds it on its own stack.
  explicit Cursor(Set set) : set_(std::move(set)) {}

  // Turns one offer of the set into another.
  void seek(Offer& offer, std::uint64_t index) const noexcept {
    offer.id = set_.first + index;
    set_.releases.seek(offer.release, static_cast<std::int64_t>(index));
    set_.deadlines.seek(offer.deadline, static_cast<std::int64_t>(index));
    set_.weights.seek(offer.weight, static_cast<std::int64_t>(index));
  }

 private:
  Set set_;
};

}  // namespace gauntlet::detail
