#include "machine.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace gauntlet::bounding {
namespace {

using Liveness = std::vector<std::vector<bool>>;

// Null unless the node compares weights.
Vector* compared_form(TreeNode& node) {
  Fork* fork = std::get_if<Fork>(&node);
  if (fork == nullptr) return nullptr;
  if (auto* test = std::get_if<LengthTest>(&fork->test)) return &test->half.normal;
  auto* half = std::get_if<Halfspace>(&fork->test);
  return half == nullptr ? nullptr : &half->normal;
}

// Says whether a weight was newly marked.
bool mark_read(const Vector& form, std::vector<bool>& live) {
  bool changed = false;
  for (std::size_t i = 0; i < live.size(); ++i) {
    changed = changed || (form[i] != 0 && !live[i]);
    live[i] = live[i] || form[i] != 0;
  }
  return changed;
}

bool spread_liveness(Machine& machine, Liveness& live) {
  bool changed = false;
  for (std::size_t place = live.size(); place-- > 0;) {
    for (TreeNode& node : machine.places[place].nodes) {
      if (const Vector* form = compared_form(node))
        changed = mark_read(*form, live[place]) || changed;
      const Fork* fork = std::get_if<Fork>(&node);
      if (const auto* test = fork == nullptr ? nullptr : std::get_if<LevelTest>(&fork->test)) {
        for (const std::size_t weight : {test->higher, test->lower})
          changed = mark_read(unit_vector(live[place].size() + 1, weight), live[place]) || changed;
      }
      const Leaf* leaf = std::get_if<Leaf>(&node);
      for (std::size_t i = 0; leaf != nullptr && i < leaf->weights.size(); ++i) {
        if (live[leaf->place][i]) changed = mark_read(leaf->weights[i], live[place]) || changed;
      }
    }
  }
  return changed;
}

// Entries beyond those of `live`, such as an offer's weight, stay.
template <class Entry>
void keep_live(std::vector<Entry>& entries, const std::vector<bool>& live) {
  for (std::size_t i = live.size(); i-- > 0;) {
    if (!live[i]) entries.erase(entries.begin() + static_cast<std::ptrdiff_t>(i));
  }
}

// Those of all comparisons and new weights, but for the rows that hand on the unit.
std::vector<Vector*> forms_of(Machine& machine) {
  std::vector<Vector*> forms;
  for (Place& place : machine.places) {
    for (TreeNode& node : place.nodes) {
      if (Vector* form = compared_form(node)) {
        forms.push_back(form);
      } else if (Leaf* leaf = std::get_if<Leaf>(&node)) {
        for (Vector& row : std::span(leaf->weights).subspan(1)) forms.push_back(&row);
      }
    }
  }
  return forms;
}

// The power of ten near which a weight counts as much as the form's constant.
std::int64_t magnitude_of_constant(const Vector& form) {
  Number largest;
  for (const Number& factor : std::span(form).subspan(1))
    largest = max(largest, max(factor, -factor));
  return floor_log10(max(form[0], -form[0]) / (largest == 0 ? 1 : largest));
}

}  // namespace

bool Place::is_idle() const {
  return std::ranges::none_of(running, [](const auto& held) { return held.has_value(); });
}

std::vector<std::size_t> Place::offered_weights() const {
  std::vector<std::size_t> all;
  for (const auto& held : running) {
    if (held) all.push_back(held->weight);
  }
  for (const Job& job : jobs) all.push_back(job.weight);
  return all;
}

void spread_to_sources(const Machine& machine, std::vector<std::vector<bool>>& marks) {
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::size_t place = marks.size(); place-- > 0;) {
      for (const TreeNode& node : machine.places[place].nodes) {
        const Leaf* leaf = std::get_if<Leaf>(&node);
        for (std::size_t i = 0; leaf != nullptr && i < leaf->times.size(); ++i) {
          if (!marks[leaf->place][kFirstKept + i] || marks[place][leaf->times[i]]) continue;
          marks[place][leaf->times[i]] = changed = true;
        }
      }
    }
  }
}

void drop_dead_weights(Machine& machine) {
  Liveness live;
  for (const Place& place : machine.places) {
    live.emplace_back(place.weights, false);
    for (const std::size_t weight : place.offered_weights()) live.back()[weight] = true;
  }
  while (spread_liveness(machine, live)) {
  }
  machine.has_unit = live[0][0] || machine.terms.has_unit_weights();
  for (std::vector<bool>& own : live) own[0] = machine.has_unit;

  for (std::size_t index = 0; index < live.size(); ++index) {
    Place& place = machine.places[index];
    const auto live_before = [&](std::size_t end) {
      const auto first = live[index].begin();
      return static_cast<std::size_t>(
          std::count(first, first + static_cast<std::ptrdiff_t>(end), true));
    };
    place.weights = live_before(place.weights);
    keep_live(place.weight_names, live[index]);
    if (!place.residues.empty()) keep_live(place.residues, live[index]);
    std::erase_if(place.remembered, [&](const Place::Remembered& number) {
      std::vector<bool> read = live[index];
      return !number.time && mark_read(number.weights, read);
    });
    for (Place::Remembered& number : place.remembered) {
      if (!number.time) keep_live(number.weights, live[index]);
    }
    for (auto& held : place.running) {
      if (held) held->weight = live_before(held->weight);
    }
    for (Place::Job& job : place.jobs) job.weight = live_before(job.weight);
    for (TreeNode& node : place.nodes) {
      if (Vector* form = compared_form(node)) {
        keep_live(*form, live[index]);
      } else if (Fork* fork = std::get_if<Fork>(&node)) {
        if (auto* test = std::get_if<LevelTest>(&fork->test))
          *test = {live_before(test->higher), live_before(test->lower), test->gap};
      } else if (Leaf* leaf = std::get_if<Leaf>(&node)) {
        keep_live(leaf->weights, live[leaf->place]);
        for (Vector& row : leaf->weights) keep_live(row, live[index]);
      }
    }
  }
}

Vector Machine::with_unit_of_one(Vector form) const {
  if (has_unit && !form.empty()) form[0] *= unit;
  return form;
}

Machine with_fitting_unit(Machine machine) {
  constexpr std::int64_t kHarmlessMagnitude = 3;
  if (!machine.has_unit) return machine;
  const std::vector<Vector*> forms = forms_of(machine);
  std::set<std::int64_t> magnitudes;
  for (const Vector* form : forms) {
    if (form->front() != 0) magnitudes.insert(magnitude_of_constant(*form));
  }
  if (magnitudes.empty()) return machine;
  const std::int64_t middle = std::midpoint(*magnitudes.begin(), *magnitudes.rbegin());
  if (std::abs(middle) <= kHarmlessMagnitude) return machine;
  const Number factor = pow(Number(10), middle);
  machine.unit *= factor;
  for (Vector* form : forms) form->front() /= factor;
  return machine;
}

}  // namespace gauntlet::bounding
