// Looks for weights that grow by constant steps round a cycle, so that the optimum's gain grows
// faster than the player's. For `greedy` they are 1, 2, 3, ...
#include <algorithm>

#include <gauntlet/research/ratio/class_rules.hpp>
#include <gauntlet/research/ratio/tunables.hpp>
#include <gauntlet/research/ratio/witness/drifting_times.hpp>
#include <gauntlet/research/ratio/witness/ledger.hpp>
#include <gauntlet/research/ratio/witness/timetable.hpp>
#include <gauntlet/research/ratio/witness/witness.hpp>

namespace gauntlet::bounding {
namespace {

class FamilySearch {
 public:
  FamilySearch(const GameGraph& graph, std::vector<std::size_t> opening,
               const std::vector<std::size_t>& round)
      : graph_(graph), path_(std::move(opening)) {
    for (const std::size_t edge : path_)
      ledger_.follow(graph.action(edge), [](std::size_t i) { return SparseForm{{i, 1}}; });
    first_ = ledger_.brought.size();
    for (const std::size_t edge : round) length_ += graph.action(edge).brought;
    for (std::size_t k = 0; k < kRoundsUnrolled; ++k) {
      after_round_.push_back(ledger_);
      for (const std::size_t edge : round) {
        ledger_.follow(graph.action(edge), [&](std::size_t i) {
          const std::size_t base = first_ + (i - first_) % length_;
          SparseForm weight{{base, 1}};
          add_multiple(weight, k, {{base + length_, 1}});
          return weight;
        });
        path_.push_back(edge);
      }
    }
  }

  void add_families(std::vector<Family>& families) const {
    for (const bool grows : {false, true}) {
      if (const std::optional<Vector> point = ledger_.inner_point(program(grows), false)) {
        const std::vector<Step> steps = graph_.moves_along(path_);
        if (std::optional<Family> family = timed(weighted(*point, steps), steps))
          families.push_back(std::move(*family));
      }
    }
  }

 private:
  [[nodiscard]] ExactProgram program(bool grows) const {
    ExactProgram program{first_ + 2 * length_, {}, {}};
    const Ledger& one = after_round_[kRoundsUnrolled - 2];
    const Ledger& two = after_round_[kRoundsUnrolled - 1];
    const std::size_t demands = two.demands.size() - one.demands.size();
    for (std::size_t i = two.demands.size(); i < ledger_.demands.size(); ++i) {
      program.add_row(difference(ledger_.demands[i - demands].form, ledger_.demands[i].form), 0);
    }
    const auto measure = [&](SparseForm Ledger::*gain) {
      const SparseForm last = difference(ledger_.*gain, two.*gain);
      return grows ? difference(last, difference(two.*gain, one.*gain)) : last;
    };
    program.add_row(measure(&Ledger::player_gain), 0);
    program.add_row(difference({}, measure(&Ledger::optimum_gain)), -1);
    for (std::size_t i = 0; i < length_ && !grows; ++i)
      program.add_row({{first_ + length_ + i, 1}}, 0);
    return program;
  }

  [[nodiscard]] Family weighted(const Vector& point, const std::vector<Step>& steps) const {
    const Machine& machine = graph_.machine();
    const std::size_t units = machine.has_unit ? 1 : 0;
    const Vector unknowns = units == 0 ? primitive(point) : scaled(point, machine.unit / point[0]);
    Family family = outline_of_family(machine.terms, steps);
    family.members.resize(first_ + length_ - units);
    family.repeats_from = first_ - units;
    for (std::size_t i = units; i < first_ + length_; ++i)
      family.members[i - units].weight = {unknowns[i], i < first_ ? 0 : unknowns[i + length_]};
    return family;
  }

  [[nodiscard]] std::optional<Family> timed(Family family, const std::vector<Step>& steps) const {
    const std::size_t first = family.repeats_from.value();
    if (graph_.machine().terms.instance_class == InstanceClass::kDBenevolent)
      return with_drifting_times(graph_, path_, std::move(family));
    for (int shift = 1; shift <= kLongestShift; ++shift) {
      const auto instance =
          lay_out(graph_.machine(), graph_.arena(), steps, Repetition{first, length_, shift});
      if (!instance) continue;
      for (std::size_t i = 0; i < family.members.size(); ++i) {
        family.members[i].release = {(*instance)[i].release, i < first ? 0 : shift};
        family.members[i].deadline = {(*instance)[i].deadline, i < first ? 0 : shift};
      }
      return family;
    }
    return std::nullopt;
  }

  const GameGraph& graph_;
  std::vector<std::size_t> path_;
  Ledger ledger_;
  std::vector<Ledger> after_round_;  // after the opening, and after each round but the last
  // Unknown i < first_ + length_ is the i-th weight, and `length_` places on is its growth.
  std::size_t first_ = 0;
  std::size_t length_ = 0;
};

// Its weights are its lengths, so it needs nothing but times.
std::optional<Family> family_of_lengths_along(const GameGraph& graph, std::vector<std::size_t> path,
                                              const std::vector<std::size_t>& round) {
  const auto outline = [&] {
    return outline_of_family(graph.machine().terms, graph.moves_along(path));
  };
  const std::size_t first = outline().members.size();
  path.insert(path.end(), round.begin(), round.end());
  Family family = outline();
  family.repeats_from = first;
  for (std::size_t k = 1; k < kRoundsUnrolled; ++k)
    path.insert(path.end(), round.begin(), round.end());
  return with_drifting_times(graph, path, std::move(family));
}

}  // namespace

Family outline_of_family(const Terms& terms, const std::vector<Step>& steps) {
  Family family{.members = {},
                .weighs_lengths = terms.weighs_lengths(),
                .has_length_one = rules_of(terms.instance_class)->length().has_value()};
  for (const Step& step : steps) {
    if (step.move.event == Event::kOffer)
      family.members.push_back({.optimum_takes = step.move.occupies_schedule()});
  }
  return family;
}

// The same cycle with a few other edges in place of one, or of none.
Lasso with_detour(const GameGraph& graph, Lasso lasso, Dice& dice) {
  const std::vector<Edge>& edges = graph.edges();
  const auto at = lasso.cycle.begin() + static_cast<std::ptrdiff_t>(dice.below(lasso.cycle.size()));
  const Edge& replaced = edges[*at];
  std::vector<std::size_t> detour;
  for (std::size_t node = replaced.from;
       detour.size() < kLongestDetour && node != GameGraph::kOutside;) {
    const auto first_from = [&](std::size_t from) {
      return static_cast<std::size_t>(std::ranges::lower_bound(edges, from, {}, &Edge::from) -
                                      edges.begin());
    };
    detour.push_back(first_from(node) + dice.below(first_from(node + 1) - first_from(node)));
    node = edges[detour.back()].to;
    if (node != replaced.to && node != replaced.from) continue;
    const auto rest = node == replaced.to && (node != replaced.from || dice.one_in(2))
                          ? lasso.cycle.erase(at)
                          : at;
    lasso.cycle.insert(rest, detour.begin(), detour.end());
    break;
  }
  return lasso;
}

std::vector<Family> families_of(const GameGraph& graph, const Lasso& lasso) {
  std::vector<Family> families;
  std::vector<std::size_t> round;
  for (int cycles = 1; cycles <= kMostCyclesInRound; ++cycles) {
    round.insert(round.end(), lasso.cycle.begin(), lasso.cycle.end());
    if (!graph.machine().terms.weighs_lengths()) {
      FamilySearch(graph, lasso.opening, round).add_families(families);
    } else if (std::optional<Family> family =
                   family_of_lengths_along(graph, lasso.opening, round)) {
      families.push_back(std::move(*family));
    }
  }
  // What the opening leaves in the machine may take some rounds to be forgotten.
  const std::size_t found = families.size();
  for (std::size_t i = 0; i < found * (kRoundsUnrolled - 1); ++i)
    families.push_back(families[i].with_longer_opening());
  return families;
}

}  // namespace gauntlet::bounding
