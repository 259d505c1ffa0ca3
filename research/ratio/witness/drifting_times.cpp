#include "drifting_times.hpp"

#include <algorithm>

#include <gauntlet/research/ratio/tunables.hpp>
#include <gauntlet/research/ratio/witness/time_follower.hpp>

namespace gauntlet::bounding {
namespace {

void require_equal(ExactProgram& program, const SparseForm& form, const Number& value) {
  program.add_row(form, value);
  program.add_row(difference({}, form), -value);
}

// Its variables are the follower's constants, the wait and the length of each member, and then by
// how much the length of each grows in a round.
class DriftSearch {
 public:
  DriftSearch(const GameGraph& graph, Family family)
      : machine_(graph.machine()),
        family_(std::move(family)),
        opening_(family_.repeats_from.value()),
        round_(family_.members.size() - opening_),
        weights_grow_(std::ranges::any_of(family_.members,
                                          [](const auto& one) { return one.weight.step != 0; })),
        follower_(graph, [this](std::size_t count) { return unknown(count); }) {
    constants_ = follower_.ledger.brought.size();
  }

  std::optional<Family> find(const std::vector<Step>& steps,
                             const std::vector<std::size_t>& path) && {
    std::vector<Ledger> before_round;
    std::size_t offers = 0;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      if (steps[i].move.event == Event::kOffer &&
          offers++ == opening_ + before_round.size() * round_)
        before_round.push_back(follower_.ledger);
      follower_.follow(steps[i], path[i + 1]);
    }
    // The last round lacks the completions before the next offer, so the two before it are
    // compared.
    const auto last = std::span(before_round).last(3);
    Ledger ledger = follower_.ledger;
    const std::size_t demands = last[2].demands.size() - last[1].demands.size();
    if (demands != last[1].demands.size() - last[0].demands.size()) return std::nullopt;
    ExactProgram main{growth_of(family_.members.size()), {}, {}};
    ExactProgram tiny = main;
    if (machine_.terms.weighs_lengths()) {
      main.add_row(difference(last[2].player_gain, last[1].player_gain), 0);
      main.add_row(difference(last[1].optimum_gain, last[2].optimum_gain), -1);
    }
    if (follower_.has_unit()) main.add_row({{0, -1}}, -1);
    if (follower_.has_unit()) require_equal(tiny, {{0, 1}}, 0);
    tie_lengths_to_weights(ledger, main, tiny);
    // Each demand of a round, with what it gains in the next.
    std::vector<std::pair<std::size_t, SparseForm>> trends;
    for (std::size_t i = last[1].demands.size(); i < last[2].demands.size(); ++i) {
      trends.emplace_back(i, difference(ledger.demands[i].form, ledger.demands[i - demands].form));
      main.add_row(difference({}, trends.back().second), 0);
    }
    const std::optional<Vector> roomy = with_most_room(ledger, main);
    if (!roomy) return std::nullopt;
    for (const auto& [demand, trend] : trends) {
      if (value_at(ledger.demands[demand].form, *roomy) == 0)
        tiny.add_row(difference({}, trend), 0);
    }
    Ledger tight = ledger;
    std::erase_if(tight.demands, [&](const auto& one) { return value_at(one.form, *roomy) > 0; });
    for (std::size_t i = 0; i < (weights_grow_ ? growth_of(opening_) : tiny.variables); ++i)
      tiny.add_row({{i, -1}}, 0);
    const std::optional<Vector> rest = tight.inner_point(tiny, false);
    if (!rest) return std::nullopt;
    set_times(*roomy, *rest);
    return std::move(family_);
  }

 private:
  [[nodiscard]] std::size_t length_of(std::size_t member) const {
    return constants_ + 2 * member + 1;
  }
  [[nodiscard]] std::size_t growth_of(std::size_t member) const {
    return constants_ + 2 * family_.members.size() + member - opening_;
  }

  [[nodiscard]] SparseForm unknown(std::size_t count) const {
    if (count < constants_ || (count - constants_) / 2 < opening_) return {{count, 1}};
    const std::size_t repeated = (count - constants_) / 2 - opening_;
    const std::size_t member = opening_ + repeated % round_;
    if ((count - constants_) % 2 == 0) return {{length_of(member) - 1, 1}};
    SparseForm length{{length_of(member), 1}};
    add_multiple(length, repeated / round_, {{growth_of(member), 1}});
    return length;
  }

  // The heavier is shorter. If weights grow, each length is one constant less ε times the weight.
  void tie_lengths_to_weights(Ledger& ledger, ExactProgram& main, ExactProgram& tiny) const {
    if (machine_.terms.weighs_lengths()) return;
    const std::vector<Family::Member>& members = family_.members;
    for (std::size_t a = 0; a < members.size(); ++a) {
      if (a >= opening_) require_equal(main, {{growth_of(a), 1}}, 0);
      if (a >= opening_) require_equal(tiny, {{growth_of(a), 1}}, -members[a].weight.step);
      for (std::size_t b = 0; b < members.size(); ++b) {
        const SparseForm excess = difference({{length_of(a), 1}}, {{length_of(b), 1}});
        const Number lack = members[b].weight.start - members[a].weight.start;
        if (!weights_grow_ && lack > 0) ledger.demands.push_back({excess, true});
        if (!weights_grow_ || b + 1 != a) continue;
        require_equal(main, excess, 0);
        require_equal(tiny, excess, lack);
      }
    }
  }

  // A small point at which each demand that can have room has some.
  static std::optional<Vector> with_most_room(Ledger ledger, const ExactProgram& program) {
    ExactProgram roomy = program;
    for (const Ledger::Demand& demand : ledger.demands) {
      const std::size_t room = roomy.variables++;
      roomy.goal[room] = 1;
      roomy.add_row(difference({{room, 1}}, demand.form), 0);
      roomy.add_row({{room, 1}}, 1);
      roomy.add_row({{room, -1}}, 0);
    }
    const std::optional<Vector> point = solve_exactly(roomy, {});
    if (!point) return std::nullopt;
    for (Ledger::Demand& demand : ledger.demands) demand.strict = value_at(demand.form, *point) > 0;
    return ledger.inner_point(program, false);
  }

  void set_times(Vector main, const Vector& tiny) {
    const Number unit = machine_.terms.weighs_lengths() ? machine_.unit : 1;
    if (follower_.has_unit()) main = scaled(main, unit / main[0]);
    if (const std::size_t bend = constants_ - 1;
        machine_.terms.has_hinge() && (main[bend] != 0 || tiny[bend] != 0))
      family_.bend = {main[bend], 0, tiny[bend]};
    Drift now;
    for (std::size_t i = 0; i < family_.members.size(); ++i) {
      if (i == opening_) {
        for (std::size_t j = i; j < family_.members.size(); ++j) {
          now.step += main[length_of(j) - 1];
          now.tiny_step += tiny[length_of(j) - 1];
        }
      }
      now.start += main[length_of(i) - 1];
      now.tiny += tiny[length_of(i) - 1];
      family_.members[i].release = now;
      family_.members[i].deadline = {
          now.start + main[length_of(i)], i < opening_ ? 0 : now.step + main[growth_of(i)],
          now.tiny + tiny[length_of(i)], i < opening_ ? 0 : now.tiny_step + tiny[growth_of(i)]};
    }
  }

  const Machine& machine_;
  Family family_;
  std::size_t opening_;
  std::size_t round_;
  bool weights_grow_;
  std::size_t constants_ = 2;  // at most, until the follower has made them
  TimeFollower follower_;
};

}  // namespace

std::optional<Family> with_drifting_times(const GameGraph& graph,
                                          const std::vector<std::size_t>& path, Family family) {
  if (graph.machine().terms.period != 0 || family.repeats_from == family.members.size())
    return std::nullopt;
  return DriftSearch(graph, std::move(family)).find(graph.moves_along(path), path);
}

}  // namespace gauntlet::bounding
