// Looks for weights that grow by constant steps round a cycle, so that the optimum's gain grows
// faster than the player's. For `greedy` they are 1, 2, 3, ...
#include <algorithm>

#include <gauntlet/research/ratio/tunables.hpp>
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
      const std::optional<Vector> point = ledger_.inner_point(program(grows), false);
      if (!point) continue;
      const std::vector<Step> steps = graph_.moves_along(path_);
      const std::size_t units = graph_.machine().has_unit ? 1 : 0;
      for (int shift = 1; shift <= kLongestShift; ++shift) {
        const auto instance = lay_out(graph_, steps, Repetition{first_ - units, length_, shift});
        if (!instance) continue;
        // What the opening leaves in the machine may take some rounds to be forgotten.
        for (std::size_t early = 0; early < kRoundsUnrolled; ++early) {
          families.push_back(family_from(*point, *instance, steps, early));
          families.back().shift = shift;
        }
        return;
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

  // The first `early` rounds become part of the opening.
  [[nodiscard]] Family family_from(const Vector& point, const Instance& instance,
                                   const std::vector<Step>& steps, std::size_t early) const {
    const std::size_t units = graph_.machine().has_unit ? 1 : 0;
    const Vector unknowns =
        units == 0 ? primitive(point) : scaled(point, graph_.machine().unit / point[0]);
    const std::size_t first = first_ + early * length_;
    Family family{{}, first - units, 0};
    for (const Step& step : steps) {
      const std::size_t i = family.members.size() + units;
      if (step.move.event != Event::kOffer || i == first + length_) continue;
      const Number growth = i < first ? 0 : unknowns[i - early * length_ + length_];
      family.members.push_back({instance[i - units], growth, step.move.occupies_schedule()});
      family.members.back().offer.weight = value_at(ledger_.brought[i], unknowns);
    }
    return family;
  }

  const GameGraph& graph_;
  std::vector<std::size_t> path_;
  Ledger ledger_;
  std::vector<Ledger> after_round_;  // after the opening, and after each round but the last
  // Unknown i < first_ + length_ is the i-th weight, and `length_` places on is its growth.
  std::size_t first_ = 0;
  std::size_t length_ = 0;
};

}  // namespace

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
  if (graph.machine().terms.weighs_lengths()) return families;
  std::vector<std::size_t> round;
  for (int cycles = 1; cycles <= kMostCyclesInRound; ++cycles) {
    round.insert(round.end(), lasso.cycle.begin(), lasso.cycle.end());
    FamilySearch(graph, lasso.opening, round).add_families(families);
  }
  return families;
}

}  // namespace gauntlet::bounding
