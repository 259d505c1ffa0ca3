#include "outline.hpp"

#include <algorithm>

#include <gauntlet/research/ratio/witness/ledger.hpp>
#include <gauntlet/research/ratio/witness/timetable.hpp>

namespace gauntlet::bounding::patterns {
namespace {

Edges edges_of(const Outline& outline, std::size_t rounds) {
  Edges edges = outline.opening;
  for (std::size_t k = 0; k < rounds; ++k)
    edges.insert(edges.end(), outline.block.begin(), outline.block.end());
  edges.insert(edges.end(), outline.ending.begin(), outline.ending.end());
  return edges;
}

// There is a variable for each weight of the opening, of the block and of the ending.
class Weighing {
 public:
  Weighing(const GameGraph& graph, const Outline& outline)
      : graph_(graph),
        outline_(outline),
        free_(outline.opening.empty() ? graph.action(outline.block[0]).weights : 0),
        first_(free_ + count_offers(graph, outline.opening)),
        length_(count_offers(graph, outline.block)),
        variables_(first_ + length_ + count_offers(graph, outline.ending)) {}

  // The lightest weights that have the highest limit, if that is at least this ratio.
  [[nodiscard]] std::optional<Vector> worst_weights(const Number& ratio) const {
    const auto plain = [&](std::size_t variable, std::size_t round) {
      return SparseForm{{variable, growth(round)}};
    };
    const Ledger more = ledger(kRoundsOfOutline, plain);
    const Ledger fewer = length_ == 0 ? Ledger() : ledger(kRoundsOfOutline - 1, plain);
    const SparseForm gain = difference(more.player_gain, fewer.player_gain);
    ExactProgram program{variables_, difference({}, gain), {}};
    program.add_row(difference(fewer.optimum_gain, more.optimum_gain), -1);
    for (const Ledger::Demand& demand : more.demands)
      program.add_row(difference({}, demand.form), 0);
    const std::optional<Vector> worst = solve_exactly(program, {});
    const Number least = worst ? value_at(gain, *worst) : 0;
    if (least <= 0 || least * ratio > 1) return std::nullopt;
    program.add_row(gain, least);
    for (std::size_t variable = 0; variable < variables_; ++variable) program.goal[variable] = -1;
    return solve_exactly(program, *worst);
  }

  // The least multiples of ε that break each tie as the edges demand. The last is the factor's.
  [[nodiscard]] std::optional<Vector> slopes(const Vector& weights) const {
    const Ledger values = ledger(kRoundsOfOutline, [&](std::size_t variable, std::size_t round) {
      return SparseForm{{variable, growth(round)}};
    });
    const Ledger changes = ledger(kRoundsOfOutline, [&](std::size_t variable, std::size_t round) {
      SparseForm change;
      if (variable > 0 || !graph_.machine().has_unit) change[variable] = growth(round);
      add_multiple(change, round * growth(round) / outline_.factor * weights[variable],
                   {{variables_, 1}});
      return change;
    });
    const std::size_t count = variables_ + 1;
    ExactProgram program{2 * count, {}, {}};
    for (std::size_t i = 0; i < values.demands.size(); ++i) {
      const auto& [form, strict] = changes.demands[i];
      if (value_at(values.demands[i].form, weights) == 0)
        program.add_row(difference({}, form), strict ? -1 : 0);
    }
    for (std::size_t variable = 0; variable < count; ++variable) {
      program.goal[count + variable] = -1;
      for (const int sign : {1, -1}) program.add_row({{variable, sign}, {count + variable, -1}}, 0);
    }
    std::optional<Vector> found = solve_exactly(program, {});
    if (!found) return std::nullopt;
    found->resize(count);
    // Only the signs are plainer still, and nearly always suffice.
    Vector signs;
    for (const Number& slope : *found) signs.emplace_back(slope > 0 ? 1 : slope < 0 ? -1 : 0);
    for (std::size_t i = 0; i < values.demands.size(); ++i) {
      const Number change = value_at(changes.demands[i].form, signs);
      if (value_at(values.demands[i].form, weights) == 0 &&
          (change < 0 || (change == 0 && values.demands[i].strict)))
        return primitive(*found);
    }
    return signs;
  }

 private:
  [[nodiscard]] Number growth(std::size_t round) const {
    return pow(outline_.factor, static_cast<std::int64_t>(round));
  }

  Ledger ledger(std::size_t rounds,
                const std::function<SparseForm(std::size_t, std::size_t)>& weight) const {
    Ledger ledger;
    for (std::size_t i = 0; i < free_; ++i) {
      ledger.state.push_back(weight(i, 0));
      ledger.demands.push_back({ledger.state.back(), false});
    }
    const auto unknown = [&](std::size_t brought) {
      const std::size_t i = free_ + brought;
      const std::size_t round = i < first_ || length_ == 0 ? 0 : (i - first_) / length_;
      return weight(i - std::min(round, rounds) * length_ + (round >= rounds ? length_ : 0),
                    std::min(round, rounds));
    };
    const Edges edges = edges_of(outline_, rounds);
    for (const std::size_t edge : edges) ledger.follow(graph_.action(edge), unknown);
    const SymbolicState& last = graph_.position_of(graph_.edges()[edges.back()].to);
    ledger.finish(graph_.machine(), graph_.machine().places[last.place]);
    return ledger;
  }

  const GameGraph& graph_;
  const Outline& outline_;
  std::size_t free_;  // the weights before the block, if there is no opening
  std::size_t first_;
  std::size_t length_;
  std::size_t variables_;
};

// The releases and deadlines in turn. A timetable has whole steps, and slivers of a power of ten.
std::optional<std::vector<Nudged>> times_of(const GameGraph& graph, const Edges& edges) {
  const std::optional<Instance> instance =
      lay_out(graph.machine(), graph.arena(), graph.moves_along(edges));
  if (!instance) return std::nullopt;
  const int resolution = graph.machine().terms.resolution;
  Vector steps;
  for (const Offer& offer : *instance)
    steps.insert(steps.end(), {offer.release * resolution, offer.deadline * resolution});
  Number slivers = 1;
  const auto is_whole = [&](const Number& x) { return x * slivers == floor(x * slivers); };
  for (int digits = 0; !std::ranges::all_of(steps, is_whole); slivers *= 10) {
    if (++digits > kMostDigits) return std::nullopt;
  }
  // Without whole steps, the times have no scale.
  const bool is_tiny = *std::ranges::max_element(steps) < 1;
  std::vector<Nudged> times;
  for (const Number& time : steps) {
    const Number rest = (time - floor(time)) * slivers;
    times.push_back(is_tiny ? Nudged{rest, 0} : Nudged{floor(time) / resolution, rest});
  }
  return times;
}

Nudged minus(const Nudged& a, const Number& factor, const Nudged& b) {
  return {a.plain - factor * b.plain, a.slope - factor * b.slope};
}

// Each time is taken to be linear in k and n, and is read off two timetables.
bool fit_times(const GameGraph& graph, const Outline& outline, Pattern& pattern) {
  constexpr std::size_t kRounds = kRoundsOfOutline + 1;
  const auto fewer = times_of(graph, edges_of(outline, kRounds));
  const auto more = times_of(graph, edges_of(outline, kRounds + 1));
  if (!fewer || !more) return false;
  const std::size_t round = 2 * pattern.block.size();
  std::size_t next = 0;
  for (std::vector<Piece>* pieces : {&pattern.opening, &pattern.block, &pattern.ending}) {
    const bool is_last = pieces == &pattern.ending;
    const std::size_t k = pieces == &pattern.block ? 1 : 0;
    for (Piece& piece : *pieces) {
      for (Instant* time : {&piece.release, &piece.deadline}) {
        const std::size_t i = next++ + (is_last ? kRounds - 1 : k) * round;
        time->per_round = minus((*fewer)[i + k * round], 1, (*fewer)[i]);
        time->per_total = minus((*more)[i + (is_last ? round : 0)], 1, (*fewer)[i]);
        time->fixed = minus(minus((*fewer)[i], k, time->per_round), kRounds, time->per_total);
      }
    }
  }
  return true;
}

}  // namespace

std::size_t count_offers(const GameGraph& graph, const Edges& edges) {
  std::size_t count = 0;
  for (const std::size_t edge : edges) count += graph.action(edge).brought;
  return count;
}

bool can_reach(const GameGraph& graph, const Outline& outline, const Number& ratio) {
  return Weighing(graph, outline).worst_weights(ratio).has_value();
}

std::optional<Pattern> pattern_of(const GameGraph& graph, const Outline& outline,
                                  const Number& ratio) {
  const Machine& machine = graph.machine();
  const Weighing weighing(graph, outline);
  std::optional<Vector> weights = weighing.worst_weights(ratio);
  if (!weights || (machine.has_unit && weights->front() == 0)) return std::nullopt;
  const Number first = *std::ranges::find_if(*weights, [](const Number& x) { return x > 0; });
  weights = scaled(*weights, machine.unit / first);
  const std::optional<Vector> slopes = weighing.slopes(*weights);
  if (!slopes) return std::nullopt;

  Pattern pattern{{}, {}, {}, {outline.factor, slopes->back()}};
  std::size_t variable = machine.has_unit ? 1 : 0;
  const auto add = [&](const Edges& edges, std::vector<Piece>& pieces) {
    for (const std::size_t edge : edges) {
      const Action& action = graph.action(edge);
      if (edge == 0 || action.brought == 0) continue;
      const Nudged weight{(*weights)[variable], (*slopes)[variable]};
      pieces.push_back({weight, !is_zero(action.optimum_gain) && weight.plain > 0});
      ++variable;
    }
  };
  add(outline.opening, pattern.opening);
  add(outline.block, pattern.block);
  add(outline.ending, pattern.ending);
  return fit_times(graph, outline, pattern) ? std::optional(pattern) : std::nullopt;
}

}  // namespace gauntlet::bounding::patterns
