#include "bar_rules.hpp"

#include <algorithm>

#include <gauntlet/research/ratio/actions.hpp>
#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding {
namespace {

Number common_denominator(const Machine& machine) {
  Vector with_one = machine.probabilities;
  with_one.emplace_back(1);
  return primitive(std::move(with_one)).back();
}

bool copies_weights(const TreeNode& node) {
  const auto is_copy = [](const Vector& row) {
    const auto ones = std::ranges::count(row, 1);
    return ones <= 1 && ones + std::ranges::count(row, 0) == std::ssize(row);
  };
  const Leaf* leaf = std::get_if<Leaf>(&node);
  return leaf == nullptr || std::ranges::all_of(leaf->weights, is_copy);
}

// Whether the form is negative wherever the weights that are 1 here reach 1, and no others do.
bool rules_out(const Vector& form, const Vector& heavy) {
  Number of_light;
  for (std::size_t i = 0; i < form.size(); ++i) {
    if (form[i] <= 0) continue;
    if (heavy[i] == 1) return false;
    of_light += form[i];
  }
  const Number of_heavy = dot(form, heavy);
  return of_heavy < 0 && of_heavy + of_light <= 0;
}

std::vector<BarCase> cases_of_action(const Action& action, std::int64_t denominator) {
  std::vector<BarCase> cases;
  for (std::size_t set = 0; set < std::size_t{1} << action.dimension(); ++set) {
    Vector heavy;
    for (std::size_t i = 0; i < action.dimension(); ++i) heavy.emplace_back(set >> i & 1U);
    if (std::ranges::any_of(action.guard,
                            [&](const Halfspace& half) { return rules_out(half.normal, heavy); }))
      continue;
    std::size_t after = 0;
    for (std::size_t i = 0; i < action.map.size(); ++i)
      after |= dot(action.map[i], heavy) == 1 ? std::size_t{1} << i : 0;
    cases.push_back({static_cast<std::uint32_t>(set % (std::size_t{1} << action.weights)),
                     static_cast<std::uint32_t>(after),
                     {dot(action.optimum_gain, heavy).to_integer().value(),
                      (dot(action.player_gain, heavy) * denominator).to_integer().value()},
                     set >> action.weights != 0});
  }
  return cases;
}

}  // namespace

bool BarRules::fit(const Machine& machine) {
  return common_denominator(machine) <= kFinestCoinForBars &&
         std::ranges::all_of(machine.places, [](const Place& place) {
           return place.weights <= kMostWeightsForBars &&
                  std::ranges::all_of(place.nodes, copies_weights);
         });
}

BarRules::BarRules(const Machine& machine)
    : machine_(machine), denominator_(common_denominator(machine).to_integer().value()) {}

const std::vector<BarCase>& BarRules::cases_of(std::size_t place, const Move& move) {
  const auto leaf = move.asks_player() ? std::optional(move.leaf) : std::nullopt;
  const auto [known, is_new] = cases_.try_emplace({place, leaf, move.optimum_takes});
  std::vector<BarCase>& cases = known->second;
  if (is_new && leaf) {
    cases = cases_of_action(action_of(machine_, machine_.places[place], move), denominator_);
  } else if (is_new) {
    for (std::uint32_t heavy = 0; heavy < sets_at(place); ++heavy)
      cases.push_back({heavy, heavy, {}});
  }
  return cases;
}

}  // namespace gauntlet::bounding
