#include "length_ledger.hpp"

#include <gauntlet/research/ratio/witness/time_follower.hpp>

namespace gauntlet::bounding {

Ledger ledger_of_lengths(const GameGraph& graph, const Walk& walk, const std::vector<Step>& steps) {
  std::size_t edge = 0;
  TimeFollower follower(graph, [&](std::size_t unknown) {
    return SparseForm{{unknown, pow(Number(2), walk.magnitudes[edge])}};
  });
  for (const Step& step : steps) follower.follow(step, walk.edges[++edge]);
  const Machine& machine = graph.machine();
  follower.ledger.finish(machine,
                         machine.places[graph.arena().positions[steps.back().move.target].place]);
  return std::move(follower.ledger);
}

Instance instance_of_lengths(const Machine& machine, const Vector& values, const Number& sliver) {
  const bool has_hinge = machine.terms.has_hinge();
  Instance instance;
  Number release;
  Number lengths;
  Number heaviest;
  for (std::size_t i = has_hinge ? 1 : 0; i < values.size(); i += 2) {
    const Number& length = values[i + 1];
    release += values[i];
    instance.push_back({instance.size(), release, release + length, length,
                        has_hinge ? max(0, length - values[0]) : length});
    lengths += length;
    heaviest = max(heaviest, instance.back().weight);
  }
  if (!has_hinge || values[0] == 0) return instance;
  const Number slope =
      heaviest == 0 ? 1 : pow(Number(10), floor_log10(sliver * heaviest / lengths) - 1);
  for (Offer& offer : instance) offer.weight += slope * offer.length;
  return instance;
}

}  // namespace gauntlet::bounding
