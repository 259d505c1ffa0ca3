#include "witness.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/research/ratio/tunables.hpp>
#include <gauntlet/research/ratio/witness/ledger.hpp>
#include <gauntlet/research/ratio/witness/length_ledger.hpp>
#include <gauntlet/research/ratio/witness/timetable.hpp>
#include <gauntlet/support/text.hpp>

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

}  // namespace

Instance Family::instance(std::size_t n) const {
  Instance instance;
  const auto add = [&](const Member& member, std::size_t k) {
    const Offer& offer = member.offer;
    instance.push_back({instance.size(), offer.release + k * shift, offer.deadline + k * shift,
                        offer.length, offer.weight + k * member.growth});
  };
  const std::size_t first = repeats_from.value_or(members.size());
  for (const Member& member : std::span(members).first(first)) add(member, repeats_from ? 0 : n);
  for (std::size_t k = 0; k < n; ++k) {
    for (const Member& member : std::span(members).subspan(first)) add(member, k);
  }
  return instance;
}

std::string Family::in_words() const {
  const std::size_t first = repeats_from.value_or(0);
  const char* letter = repeats_from ? "k" : "n";
  const auto growing = [&](const Number& start, const Number& step) {
    const std::string multiple = step == 1 ? letter : step.str() + " " + letter;
    return step == 0 ? start.str() : start == 0 ? multiple : start.str() + " + " + multiple;
  };
  const auto tell = [&](std::span<const Member> some, const Number& later) {
    return join(some, [&](const Member& member) {
      return fmt::format("weight {} on [{}, {})", growing(member.offer.weight, member.growth),
                         growing(member.offer.release, later),
                         growing(member.offer.deadline, later));
    });
  };
  const std::string moving = tell(std::span(members).subspan(first), shift);
  return "its ratio grows with n, without limit, on these offers: " +
         (first == 0 ? "" : tell(std::span(members).first(first), 0) + "; then, ") +
         (repeats_from ? "for each k from 0 to n - 1, " : "") + moving;
}

std::optional<Witness> witness_of(const GameGraph& graph, const Walk& walk, const Number& sliver) {
  if (walk.edges.size() < 2) return std::nullopt;
  const std::vector<Step> steps = graph.moves_along(walk.edges);
  const Machine& machine = graph.machine();
  const Terms& terms = machine.terms;
  WeightSearch search(machine, terms.weighs_lengths()
                                   ? ledger_of_lengths(graph, walk, steps)
                                   : ledger_of_weights(graph, walk, steps.back()));
  if (!search.solve()) return std::nullopt;
  const Vector weights = search.good_weights(sliver);
  if (terms.weighs_lengths()) return Witness{instance_of_lengths(machine, weights, sliver), {}};
  std::optional<Instance> instance =
      terms.shorter_is_heavier() ? lay_out_by_weight(graph, steps, weights) : lay_out(graph, steps);
  if (!instance) return std::nullopt;

  Witness witness{std::move(*instance), std::nullopt};
  for (Offer& offer : witness.instance) offer.weight = weights[offer.id];
  if (!search.has_no_limit()) return witness;
  const Vector base = search.inner_weights();
  const Vector growth = search.worst_weights();
  Family& family = witness.family.emplace();
  for (const Step& step : steps) {
    if (step.move.event != Event::kOffer) continue;
    const std::size_t i = family.members.size();
    family.members.push_back({witness.instance[i], growth[i], step.move.occupies_schedule()});
    family.members.back().offer.weight = base[i];
  }
  return witness;
}

}  // namespace gauntlet::bounding
