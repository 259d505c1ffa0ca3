#include <algorithm>
#include <stdexcept>

#include <gauntlet/engine/set.hpp>

namespace gauntlet {

Offer find_offer(std::span<const Set> sets, Id id) {
  const auto found = std::partition_point(sets.begin(), sets.end(),
                                          [&](const Set& set) { return set.end() <= id; });
  if (found == sets.end()) throw std::out_of_range("no offer has id " + std::to_string(id));
  return (*found)[id - found->first];
}

Instance spell_out(std::span<const Set> sets) {
  Instance instance;
  instance.reserve(count_offers(sets));
  for (const Set& set : sets) {
    for (std::uint64_t i = 0; i < set.count; ++i) instance.push_back(set[i]);
  }
  return instance;
}

}  // namespace gauntlet
