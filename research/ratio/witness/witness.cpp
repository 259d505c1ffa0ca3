#include "witness.hpp"

#include <algorithm>

#include <gauntlet/research/ratio/tunables.hpp>
#include <gauntlet/research/ratio/witness/ledger.hpp>
#include <gauntlet/research/ratio/witness/length_ledger.hpp>
#include <gauntlet/research/ratio/witness/timetable.hpp>

namespace gauntlet::bounding {
namespace {

Number rounded(const Number& x, int digits) {
  if (x == 0) return x;
  const Number unit = pow(Number(10), floor_log10(x) + 1 - digits);
  return floor(x / unit + Number(1, 2)) * unit;
}

// Unknown i is the weight that comes i-th, over its expected magnitude.
Ledger ledger_of_weights(const GameGraph& graph, const Walk& walk, const Step& last) {
  Ledger ledger;
  for (std::size_t i = 0; i < walk.edges.size(); ++i) {
    ledger.follow(graph.action(walk.edges[i]), [&](std::size_t unknown) {
      return SparseForm{{unknown, pow(Number(2), walk.magnitudes[i])}};
    });
  }
  const Machine& machine = graph.machine();
  ledger.finish(machine, machine.places[graph.arena().positions[last.move.target].place]);
  return ledger;
}

// From the values that instance_of_lengths takes, as base + n × growth.
Family family_of_lengths(const Machine& machine, const std::vector<Step>& steps, const Vector& base,
                         const Vector& growth) {
  Family family = outline_of_family(machine.terms, steps);
  std::size_t i = machine.terms.has_hinge() ? 1 : 0;
  if (i == 1 && growth[0] != 0) family.bend = {base[0], growth[0]};
  Drift now;
  for (Family::Member& member : family.members) {
    member.release = now = {now.start + base[i], now.step + growth[i]};
    member.deadline = {now.start + base[i + 1], now.step + growth[i + 1]};
    i += 2;
  }
  return family;
}

class WeightSearch {
 public:
  WeightSearch(const Machine& machine, Ledger ledger)
      : has_unit_(machine.has_unit), unit_(machine.unit), ledger_(std::move(ledger)) {}

  // The worst point lies on walls, some of them open. So a little of an inner point is added.
  bool solve() {
    ExactProgram program{ledger_.brought.size(), {}, {}};
    std::optional<Vector> inner = ledger_.inner_point(program, true);
    avoids_ties_ = inner.has_value();
    if (!inner) inner = ledger_.inner_point(program, false);
    if (!inner) return false;
    program.goal = difference({}, ledger_.player_gain);
    program.add_row(difference({}, ledger_.optimum_gain), -1);
    for (const Ledger::Demand& demand : ledger_.demands)
      program.add_row(difference({}, demand.form), 0);
    const std::optional<Vector> worst = solve_exactly(program, {});
    if (!worst) return false;
    inner_ = *inner;
    worst_ = *worst;
    return true;
  }

  [[nodiscard]] bool has_no_limit() const {
    return value_at(ledger_.player_gain, worst_) == 0 && (!has_unit_ || worst_[0] == 0);
  }
  [[nodiscard]] Vector inner_weights() const { return weights_at(normalised(inner_)); }
  [[nodiscard]] Vector worst_weights() const {
    return weights_at(scaled(worst_, 1 / lightest(worst_)));
  }

  [[nodiscard]] Vector good_weights(const Number& sliver) const {
    const Number gain = value_at(ledger_.player_gain, worst_);
    const Number best =
        gain == 0 ? kRatioToShowNoLimit : value_at(ledger_.optimum_gain, worst_) / gain;
    const auto reaches = [&](const Vector& point, const Number& share) {
      return value_at(ledger_.optimum_gain, point) >=
             best * (1 - share) * value_at(ledger_.player_gain, point);
    };
    if (is_allowed(worst_, false) && !avoids_ties_) return weights_at(normalised(worst_));
    Number admixture = 1;
    while (!reaches(plus_multiple(worst_, admixture, inner_), sliver / 2)) admixture /= 4;
    const Vector exact = normalised(plus_multiple(worst_, admixture, inner_));
    for (int digits = 1; digits <= kMostDigits; ++digits) {
      Vector point;
      for (const SparseForm& weight : ledger_.brought) {
        point.push_back(rounded(value_at(weight, exact), digits) / weight.begin()->second);
      }
      if (reaches(point, sliver) && is_allowed(point, avoids_ties_)) return weights_at(point);
    }
    return weights_at(exact);
  }

 private:
  [[nodiscard]] bool is_allowed(const Vector& point, bool avoid_ties) const {
    return std::ranges::all_of(ledger_.demands, [&](const Ledger::Demand& demand) {
      const Number value = value_at(demand.form, point);
      return demand.strict || (avoid_ties && !demand.form.empty()) ? value > 0 : value >= 0;
    });
  }

  [[nodiscard]] Number lightest(const Vector& point) const {
    Number least;
    for (const SparseForm& form : ledger_.brought) {
      const Number weight = value_at(form, point);
      if (least == 0 || (weight != 0 && weight < least)) least = weight;
    }
    return least == 0 ? 1 : least;
  }
  [[nodiscard]] Vector normalised(const Vector& point) const {
    return scaled(point, 1 / (has_unit_ ? value_at(ledger_.brought[0], point) : lightest(point)));
  }
  [[nodiscard]] Vector weights_at(const Vector& point) const {
    Vector weights;
    for (const SparseForm& form : std::span(ledger_.brought).subspan(has_unit_ ? 1 : 0))
      weights.push_back(unit_ * value_at(form, point));
    return weights;
  }

  bool has_unit_;
  Number unit_;
  Ledger ledger_;
  bool avoids_ties_ = false;
  Vector inner_;
  Vector worst_;
};

std::optional<Witness> witness_from(const Machine& machine, const Arena& arena,
                                    const std::vector<Step>& steps, Ledger ledger,
                                    const Number& sliver) {
  const Terms& terms = machine.terms;
  WeightSearch search(machine, std::move(ledger));
  if (!search.solve()) return std::nullopt;
  const Vector weights = search.good_weights(sliver);
  if (terms.weighs_lengths()) {
    Witness witness{instance_of_lengths(machine, weights, sliver), {}};
    if (search.has_no_limit())
      witness.family =
          family_of_lengths(machine, steps, search.inner_weights(), search.worst_weights());
    return witness;
  }
  std::optional<Instance> instance = terms.shorter_is_heavier()
                                         ? lay_out_by_weight(machine, arena, steps, weights)
                                         : lay_out(machine, arena, steps);
  if (!instance) return std::nullopt;

  Witness witness{std::move(*instance), std::nullopt};
  for (Offer& offer : witness.instance) offer.weight = weights[offer.id];
  if (!search.has_no_limit()) return witness;
  // Where lengths follow the weights, their order must be the same for every n.
  const Vector base = terms.shorter_is_heavier() ? weights : search.inner_weights();
  const Vector growth = search.worst_weights();
  Family& family = witness.family.emplace(outline_of_family(terms, steps));
  for (const Offer& offer : witness.instance) {
    Family::Member& member = family.members[offer.id];
    member = {{offer.release},
              {offer.deadline},
              {base[offer.id], growth[offer.id]},
              member.optimum_takes};
  }
  return witness;
}

}  // namespace

std::optional<Witness> witness_of(const GameGraph& graph, const Walk& walk, const Number& sliver) {
  if (walk.edges.size() < 2) return std::nullopt;
  const std::vector<Step> steps = graph.moves_along(walk.edges);
  return witness_from(graph.machine(), graph.arena(), steps,
                      graph.machine().terms.weighs_lengths()
                          ? ledger_of_lengths(graph, walk, steps)
                          : ledger_of_weights(graph, walk, steps.back()),
                      sliver);
}

std::optional<Witness> witness_of(const Machine& machine, const Arena& arena,
                                  const std::vector<Step>& steps, const Number& sliver) {
  Effects effects(machine, arena);
  Ledger ledger;
  const auto follow = [&](std::size_t effect) {
    ledger.follow(effects[effect].front(), [](std::size_t unknown) {
      return SparseForm{{unknown, 1}};
    });
  };
  follow(Effects::kStart);
  for (const auto& [from, move] : steps) {
    if (move.asks_player()) follow(effects.of_move(from, move));
  }
  return witness_from(machine, arena, steps, std::move(ledger), sliver);
}

}  // namespace gauntlet::bounding
