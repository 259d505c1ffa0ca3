#include "stage.hpp"

namespace gauntlet::bounding::written {
namespace {

// The order of the measured clocks, and that no interval has more left than its length.
void add_order_of_spans(const Place& place, const Stage& stage, const Zone& zone,
                        std::size_t dimension, std::vector<Halfspace>& halves) {
  std::map<std::size_t, Vector> from_now{{kNow, Vector(dimension)}};
  std::size_t unknown = stage.unknowns - stage.spans.size();
  for (const auto& [later, earlier] : stage.spans) {
    Vector& form = from_now.try_emplace(earlier == kNow ? later : earlier, dimension).first->second;
    form[unknown++] = earlier == kNow ? 1 : -1;
  }
  for (const auto& [a, early] : from_now) {
    for (const auto& [b, late] : from_now) {
      if (const auto limit = zone.limit(a, b); limit && a != b && limit->most <= 0)
        halves.push_back({plus_multiple(late, -1, early), limit->strict});
    }
  }
  for (const auto& held : place.running) {
    const auto left = held ? from_now.find(kFirstKept + held->deadline) : from_now.end();
    if (held && left != from_now.end())
      halves.push_back({plus_multiple(unit_vector(dimension, held->weight), -1, left->second)});
  }
}

}  // namespace

bool brings_offer(const Machine& machine, const Stage& stage, std::size_t dimension) {
  return dimension > stage.unknowns + (machine.terms.weighs_lengths() ? 1 : 0);
}

std::vector<Halfspace> given_halves(const Machine& machine, const Stage& stage, const Zone& zone,
                                    std::size_t dimension) {
  const Place& place = machine.places[stage.place];
  std::vector<Halfspace> halves = action_at(machine, place, false).guard;
  if (brings_offer(machine, stage, dimension)) {
    const Vector offered = unit_vector(dimension, stage.unknowns);
    halves.push_back({offered, machine.terms.positive_weights});
    if (machine.terms.has_unit_weights()) {
      const Vector excess = plus_multiple(offered, -1, {1});
      halves.insert(halves.end(), {{excess}, {scaled(excess, -1)}});
    }
  }
  if (machine.terms.weighs_lengths()) add_order_of_spans(place, stage, zone, dimension, halves);
  return halves;
}

}  // namespace gauntlet::bounding::written
