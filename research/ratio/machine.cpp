#include "machine.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include <gauntlet/players/shifted.hpp>

namespace gauntlet::bounding {
namespace {

using Liveness = std::vector<std::vector<bool>>;

// Says whether a weight was newly marked.
bool mark_read(const Vector& form, std::vector<bool>& live) {
  bool changed = false;
  for (std::size_t i = 0; i < live.size(); ++i) {
    changed = changed || (form[i] != 0 && !live[i]);
    live[i] = live[i] || form[i] != 0;
  }
  return changed;
}

bool spread_liveness(const Machine& machine, Liveness& live) {
  bool changed = false;
  for (std::size_t place = live.size(); place-- > 0;) {
    for (const TreeNode& node : machine.places[place].nodes) {
      const Fork* fork = std::get_if<Fork>(&node);
      if (const auto* half = fork == nullptr ? nullptr : std::get_if<Halfspace>(&fork->test)) {
        changed = mark_read(half->normal, live[place]) || changed;
      }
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
      if (Fork* fork = std::get_if<Fork>(&node)) {
        if (auto* half = std::get_if<Halfspace>(&fork->test)) forms.push_back(&half->normal);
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

// With levels, it keeps in place of a weight how far its level is above that of weight 0.
class MachinePlayer : public LevelPlayer {
 public:
  explicit MachinePlayer(const Machine& machine) : machine_(machine), clocks_(kFirstKept) {
    if (machine.has_unit) weights_ = {machine.terms.has_levels ? -Level::kOfZero : machine.unit};
  }

  [[nodiscard]] std::vector<Number> probabilities() const override {
    return machine_.probabilities;
  }
  Branches on_offer(const Offer& offer, Running /*running*/) override {
    weights_.push_back(machine_.terms.has_levels ? (level(offer) - Level()).to_number()
                                                 : offer.weight);
    clocks_[kDeadline] = offer.deadline;
    return step(kOfferRoot, offer.release);
  }
  void on_done(std::size_t branch, const Offer& completed) override {
    step(completion_root(branch), completed.deadline);
  }

 private:
  [[nodiscard]] bool passes(const Fork& fork) const {
    if (const auto* half = std::get_if<Halfspace>(&fork.test)) return half->contains(weights_);
    if (const auto* test = std::get_if<LevelTest>(&fork.test))
      return weights_[test->higher] - weights_[test->lower] >= test->gap;
    if (const auto* test = std::get_if<ResidueTest>(&fork.test))
      return Level::from_number(weights_.back()) % machine_.terms.modulus == test->residue;
    const auto& test = std::get<TimeTest>(fork.test);
    const Number gap = clocks_[test.later] - clocks_[test.earlier];
    return test.strict ? gap > test.gap : gap >= test.gap;
  }

  Branches step(std::size_t node, const Number& now) {
    const int period = machine_.terms.period;
    clocks_[kNow] = now;
    if (period != 0) clocks_[kTick] = period * floor(now / period);
    const std::vector<TreeNode>& nodes = machine_.places[place_].nodes;
    while (const Fork* fork = std::get_if<Fork>(&nodes[node])) {
      node = passes(*fork) ? fork->yes : fork->no;
    }
    const Leaf* leaf = std::get_if<Leaf>(&nodes[node]);
    if (leaf == nullptr) throw PlayerError("the traced automaton has no answer here");
    Vector clocks(kFirstKept);
    for (const std::size_t clock : leaf->times) clocks.push_back(clocks_[clock]);
    clocks_ = std::move(clocks);
    weights_ = image(leaf->weights, weights_);
    place_ = leaf->place;
    return leaf->takers;
  }

  const Machine& machine_;
  std::size_t place_ = 0;
  Vector weights_;
  Vector clocks_;
};

}  // namespace

bool Place::is_idle() const {
  return std::ranges::none_of(running, [](const auto& held) { return held.has_value(); });
}

void drop_dead_weights(Machine& machine) {
  Liveness live;
  for (const Place& place : machine.places) {
    live.emplace_back(place.weights, false);
    for (const auto& held : place.running) {
      if (held) live.back()[held->weight] = true;
    }
  }
  while (spread_liveness(machine, live)) {
  }
  machine.has_unit = live[0][0];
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
    for (auto& held : place.running) {
      if (held) held->weight = live_before(held->weight);
    }
    for (TreeNode& node : place.nodes) {
      if (Fork* fork = std::get_if<Fork>(&node)) {
        if (auto* half = std::get_if<Halfspace>(&fork->test)) keep_live(half->normal, live[index]);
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

std::unique_ptr<Player> player_of(const Machine& machine) {
  return std::make_unique<MachinePlayer>(machine);
}

std::unique_ptr<Player> player_of(const Machine& machine, const Shift& shift) {
  return std::make_unique<detail::AnyShifted>(
      shift.base, shift.shifts, [&] { return std::make_unique<MachinePlayer>(machine); });
}

}  // namespace gauntlet::bounding
