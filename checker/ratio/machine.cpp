#include "machine.hpp"

#include <algorithm>

#include <gauntlet/checker/checker.hpp>

namespace gauntlet::checker {
namespace {

constexpr std::size_t kLongestPeriod = 1000;

Place read_outline(const Field& field, const Machine& machine) {
  Place place{
      read_size(field["weights"], kMostWeights), read_size(field["times"], kMostTimes), {}, {}};
  if (machine.has_unit && place.weights == 0) field["weights"].fail("leaves out the unit");
  for (const Field& entry : field["running"].items(machine.probabilities.size())) {
    auto& interval = place.running.emplace_back();
    if (entry.is_null()) continue;
    interval = {read_index(entry["weight"], place.weights),
                kKept + read_index(entry["deadline"], place.times)};
  }
  return place;
}

// Reads the nodes under one root of a place.
class NodeReader {
 public:
  NodeReader(const Machine& machine, const Place& place, std::size_t root)
      : machine_(machine), place_(place), root_(root), size_(place.weights + (root == 0 ? 1 : 0)) {}

  Node read(const Field& field, std::size_t index, Forest& forest) const {
    Node node;
    if (field.is_null()) return node;
    if (field.has("place")) return read_leaf(field);
    node.kind = field.has("form") ? Node::kWeightFork : Node::kTimeFork;
    if (node.kind == Node::kWeightFork) {
      node.form = read_form(field["form"], size_);
    } else {
      node.later = read_clock(field["later"]);
      node.earlier = read_clock(field["earlier"]);
      node.gap = field["gap"].number(kLongestCoefficient);
    }
    node.strict = field["strict"].flag();
    node.yes = forest.adopt(field["yes"], index);
    node.no = forest.adopt(field["no"], index);
    return node;
  }

 private:
  [[nodiscard]] std::size_t read_clock(const Field& field) const {
    const std::size_t clock = read_index(field, kKept + place_.times);
    const bool exists = clock == kTick ? machine_.period != 0 : clock != kDeadline || root_ == 0;
    if (!exists || (clock > kDeadline && clock < kKept))
      field.fail("is not a clock that a player can read here");
    return clock;
  }

  [[nodiscard]] Node read_leaf(const Field& field) const {
    Node leaf;
    leaf.kind = Node::kLeaf;
    leaf.place = read_index(field["place"], machine_.places.size());
    const Place& next = machine_.places[leaf.place];
    for (const Field& row : field["weights"].items(next.weights))
      leaf.weights.push_back(read_form(row, size_));
    for (const Field& clock : field["times"].items(next.times))
      leaf.times.push_back(read_clock(clock));
    if (machine_.has_unit && leaf.weights[0] != axis(size_, 0))
      field["weights"].fail("changes the unit");

    std::vector<std::optional<Place::Interval>> running = place_.running;
    if (root_ != 0) running[root_ - 1].reset();
    for (const Field& taker : field["takers"].items()) {
      if (root_ != 0) taker.fail("takes an offer at a completion");
      leaf.takers |= std::uint64_t{1} << read_index(taker, running.size());
      running[taker.count()] = {place_.weights, kDeadline};
    }
    for (std::size_t branch = 0; branch < running.size(); ++branch) {
      const auto& is = running[branch];
      const auto& said = next.running[branch];
      const bool agree = is && said ? leaf.weights[said->weight] == axis(size_, is->weight) &&
                                          leaf.times[said->deadline - kKept] == is->deadline
                                    : !is && !said;
      if (!agree)
        field.fail("leads to a state where branch " + std::to_string(branch) +
                   " does not run what it has taken");
    }
    return leaf;
  }

  const Machine& machine_;
  const Place& place_;
  std::size_t root_;
  std::size_t size_;
};

}  // namespace

Form read_form(const Field& field, std::size_t size) {
  Form form;
  for (const Field& entry : field.items(size)) form.push_back(entry.number(kLongestCoefficient));
  return form;
}

Form axis(std::size_t size, std::size_t index) {
  Form form(size);
  form[index] = 1;
  return form;
}

std::size_t read_size(const Field& field, std::size_t limit) {
  if (field.count() > limit)
    throw Unreadable("is past the limit of " + std::to_string(limit) + " at " + field.path());
  return field.count();
}

std::size_t read_index(const Field& field, std::size_t size) {
  if (field.count() >= size)
    field.fail("is " + std::to_string(field.count()) + ", and there are only " +
               std::to_string(size));
  return field.count();
}

Forest::Forest(std::size_t nodes, std::size_t roots) : roots_(nodes), depths_(nodes) {
  for (std::size_t root = 0; root < std::min(roots, nodes); ++root) roots_[root] = root;
}

std::size_t Forest::adopt(const Field& child, std::size_t parent) {
  const std::size_t index = read_index(child, roots_.size());
  if (index <= parent || roots_[index]) child.fail("is not a later node with no other parent");
  roots_[index] = roots_[parent];
  depths_[index] = depths_[parent] + 1;
  if (depths_[index] > kDeepestTree)
    throw Unreadable("has a tree deeper than the limit of " + std::to_string(kDeepestTree));
  return index;
}

Machine::Machine(const Field& field)
    : probabilities(read_probabilities(field["probabilities"], kLongestCoefficient)),
      has_unit(field["unit"].flag()),
      positive_weights(field["positive_weights"].flag()),
      period(read_size(field["period"], kLongestPeriod)) {
  const List all = field["places"].items();
  for (const Field& entry : all) places.push_back(read_outline(entry, *this));
  if (places.empty() || places[0].times != 0 || places[0].weights != (has_unit ? 1 : 0)) {
    field["places"].fail("do not begin with one that keeps nothing");
  }
  for (std::size_t index = 0; index < places.size(); ++index) {
    const List nodes = all[index]["nodes"].items();
    if (nodes.size() <= probabilities.size())
      all[index]["nodes"].fail("lack a root for some event");
    Forest forest(nodes.size(), 1 + probabilities.size());
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      const std::optional<std::size_t> root = forest.root_of(node);
      if (!root) nodes[node].fail("hangs from no fork");
      places[index].nodes.push_back(
          NodeReader(*this, places[index], *root).read(nodes[node], node, forest));
    }
  }
}

}  // namespace gauntlet::checker
