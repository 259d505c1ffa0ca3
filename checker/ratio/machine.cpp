#include "machine.hpp"

#include <algorithm>

#include <gauntlet/checker/checker.hpp>

#include "node.hpp"

namespace gauntlet::checker {
namespace {

constexpr std::size_t kLongestPeriod = 1000;

bool optional_flag(const Field& field, const char* key) {
  return field.has(key) && field[key].flag();
}

Place read_outline(const Field& field, const Machine& machine) {
  Place place;
  place.weights = read_size(field["weights"], kMostWeights);
  place.times = read_size(field["times"], kMostTimes);
  if (machine.has_unit && place.weights == 0) field["weights"].fail("leaves out the unit");
  const auto kept = [&](const Field& time) { return kKept + read_index(time, place.times); };
  for (const Field& entry : optional_items(field, "jobs")) {
    Place::Job& job = place.jobs.emplace_back(
        Place::Job{read_index(entry["weight"], place.weights), kept(entry["deadline"]), 0});
    for (const Field& branch : entry["open"].items())
      job.open |= std::uint64_t{1} << read_index(branch, machine.probabilities.size());
  }
  for (const Field& entry : field["running"].items(machine.probabilities.size())) {
    auto& interval = place.running.emplace_back();
    if (entry.is_null()) continue;
    interval = {read_index(entry["weight"], place.weights), kept(entry["deadline"])};
    if (entry.has("job")) interval->job = read_index(entry["job"], place.jobs.size());
    if (entry.has("release")) interval->release = kept(entry["release"]);
  }
  if (field.has("alarm"))
    place.alarm = {kept(field["alarm"]["time"]), field["alarm"]["gap"].number(kLongestCoefficient)};
  if (!machine.wakes && (place.alarm || !place.jobs.empty()))
    field.fail("has jobs or an alarm, and is never woken");
  return place;
}

}  // namespace

Form read_form(const Field& field, std::size_t size) {
  Form form;
  for (const Field& entry : field.items(size)) form.push_back(entry.number(kLongestCoefficient));
  return form;
}

std::vector<Field> optional_items(const Field& field, const char* key) {
  std::vector<Field> items;
  if (!field.has(key)) return items;
  for (const Field& item : field[key].items()) items.push_back(item);
  return items;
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

Machine::Machine(const Field& field, bool is_shifted)
    : probabilities(read_probabilities(field["probabilities"], kLongestCoefficient)),
      has_unit(field["unit"].flag()),
      positive_weights(field["positive_weights"].flag()),
      period(read_size(field["period"], kLongestPeriod)),
      unit_weights(optional_flag(field, "unit_weights")),
      weighs_lengths(optional_flag(field, "weighs_lengths")),
      has_jobs(optional_flag(field, "has_jobs")),
      wakes(optional_flag(field, "wakes")),
      has_levels(is_shifted) {
  if ((unit_weights && !has_unit) || (wakes && !has_jobs) || (weighs_lengths && period != 0))
    field.fail("has flags that contradict each other");
  if (has_levels && field.has("modulus")) modulus = field["modulus"].integer();
  if (modulus < 1) field["modulus"].fail("is less than 1");
  const List all = field["places"].items();
  for (const Field& entry : all) places.push_back(read_outline(entry, *this));
  if (places.empty() || places[0].times != 0 || places[0].weights != (has_unit ? 1 : 0)) {
    field["places"].fail("do not begin with one that keeps nothing");
  }
  for (std::size_t index = 0; index < places.size(); ++index) {
    const List nodes = all[index]["nodes"].items();
    const std::size_t roots = places[index].wake_root() + (wakes ? 1 : 0);
    if (nodes.size() < roots) all[index]["nodes"].fail("lack a root for some event");
    Forest forest(nodes.size(), roots);
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      if (!forest.root_of(node)) nodes[node].fail("hangs from no fork");
      places[index].nodes.push_back(read_node(nodes[node], node, forest, *this, places[index]));
    }
  }
}

}  // namespace gauntlet::checker
