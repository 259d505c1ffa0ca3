#include "cross_check.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include <gauntlet/engine/referee.hpp>
#include <gauntlet/hosts/process_pool.hpp>
#include <gauntlet/math/dice.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding {
namespace {

// The ratios of two weights at which the machine's answers change.
Vector telling_ratios(const Machine& machine) {
  std::set<Number> ratios{Number(1, 2), 1, 2, 3};
  for (const Place& place : machine.places) {
    for (const TreeNode& node : place.nodes) {
      const Fork* fork = std::get_if<Fork>(&node);
      const Halfspace* half = fork == nullptr ? nullptr : std::get_if<Halfspace>(&fork->test);
      for (std::size_t i = 0;
           half != nullptr && half->normal.back() != 0 && i < half->normal.size(); ++i) {
        ratios.insert(max(0, -half->normal[i] / half->normal.back()));
      }
    }
  }
  if (machine.terms.positive_weights) ratios.erase(0);
  return {ratios.begin(), ratios.end()};
}

// Those of each part, and whole notches and levels.
Vector telling_ratios(std::span<const TracedPart> parts, bool positive_weights) {
  std::set<Number> ratios;
  for (const TracedPart& part : parts) {
    for (const Number& ratio : telling_ratios(part.trace.machine)) ratios.insert(ratio);
    if (!part.shift) continue;
    for (const Number& ratio : {part.shift->base, part.shift->step()})
      ratios.insert({ratio, 1 / ratio, ratio * ratio});
  }
  if (positive_weights) ratios.erase(0);
  return {ratios.begin(), ratios.end()};
}

class TiedGames {
 public:
  TiedGames(const Terms& terms, Vector ratios, std::size_t longest_weight)
      : terms_(terms), ratios_(std::move(ratios)), longest_weight_(longest_weight) {}

  Instance next(std::size_t offers) {
    Instance instance;
    const Number step(1, dice_.pick({2, 4}) * terms_.resolution);
    Number release = dice_.pick({0, 0, 1, 2, 1000}) + step * dice_.between(0, 3);
    while (instance.size() < std::min(offers, terms_.most_offers.value_or(offers))) {
      const Number wait = dice_.one_in(20)
                              ? dice_.between(1, 20)
                              : step * dice_.between(0, 3 * std::int64_t{terms_.resolution});
      release += wait;
      const ClassRules& rules = *rules_of(terms_.instance_class);
      const Number deadline = rules.draw_deadline(instance, release, step, dice_);
      const Number length = rules.length() ? *rules.length() : deadline - release;
      instance.push_back(
          {instance.size(), release, deadline, length, weight_for(length, instance)});
      if (terms_.has_jobs() && !is_within_limits(instance)) instance.pop_back();
    }
    return instance;
  }

 private:
  // Each window is short, so only the latest jobs can be too many.
  [[nodiscard]] bool is_within_limits(const Instance& jobs) const {
    const auto recent = static_cast<std::ptrdiff_t>(std::min(jobs.size(), kJobsThatMayCrowd));
    return admits(terms_, {jobs.end() - recent, jobs.end()});
  }

  // On D-benevolent intervals the machine has an answer for any weights.
  Number weight_for(const Number& length, const Instance& instance) {
    if (terms_.has_unit_weights()) return 1;
    if (!terms_.weighs_lengths()) return weight_after(instance);
    return terms_.has_hinge() ? length * (length + 1) : length;
  }

  Number weight_after(const Instance& instance) {
    const auto recent = [&] {
      return instance[instance.size() - 1 - dice_.below(std::min<std::size_t>(instance.size(), 3))]
          .weight;
    };
    if (instance.empty() || dice_.one_in(5)) return max(1, ratios_[dice_.below(ratios_.size())]);
    Number weight = recent();
    weight = dice_.one_in(6) ? weight + recent() : weight * ratios_[dice_.below(ratios_.size())];
    return bit_size(weight) > longest_weight_ ? 1 : weight;
  }

  Terms terms_;
  Vector ratios_;
  std::size_t longest_weight_;
  Dice dice_{1};
};

template <class Traced>
std::optional<std::string> difference_in_game(const Traced& machine, const Instance& instance,
                                              const Score& real) {
  Score traced;
  try {
    traced = replay(*player_of(machine), instance);
  } catch (const PlayerError& error) {
    return error.what();
  }
  if (real.probabilities != traced.probabilities) return "their probabilities differ";
  for (std::size_t branch = 0; branch < real.takes.size(); ++branch) {
    const auto [its, ours] = std::ranges::mismatch(real.takes[branch], traced.takes[branch]);
    const Id id = std::min(its == real.takes[branch].end() ? instance.size() : its->id,
                           ours == traced.takes[branch].end() ? instance.size() : ours->id);
    if (id < instance.size())
      return fmt::format("on branch {} they differ at {}", branch, describe(instance[id]));
  }
  return std::nullopt;
}

template <class Traced>
std::optional<std::string> difference_in_games(const Traced& machine, TiedGames source,
                                               const PlayerRecipe& recipe,
                                               const PlayerRecipe& untouched, std::size_t games) {
  ProcessPool pool;
  std::size_t untouched_games = 0;
  for (std::size_t game = 0; game < games && untouched_games < kMostUntouchedGames; ++game) {
    // The long game comes last, since a slow player may not get that far.
    const Instance instance =
        source.next(game + 1 == games ? kOffersOfLongGame : kOffersOfShortGame);
    if (!difference_in_game(machine, instance, replay(*recipe.create(&pool), instance))) continue;
    ++untouched_games;
    if (auto difference =
            difference_in_game(machine, instance, replay(*untouched.create(), instance)))
      return difference;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> find_difference(const Machine& machine, const Instance& instance,
                                           const Score& real) {
  return difference_in_game(machine, instance, real);
}

std::optional<std::string> find_difference(const TracedPlayer& trace, const PlayerRecipe& recipe,
                                           const PlayerRecipe& untouched, std::size_t games) {
  const Machine& machine = trace.machine;
  return difference_in_games(machine, {machine.terms, telling_ratios(machine), kLongestWeight},
                             recipe, untouched, games);
}

std::optional<std::string> find_difference(std::span<const TracedPart> parts,
                                           const Instance& instance, const Score& real) {
  return difference_in_game(parts, instance, real);
}

std::optional<std::string> find_difference(std::span<const TracedPart> parts,
                                           const PlayerRecipe& recipe,
                                           const PlayerRecipe& untouched, std::size_t games) {
  Terms terms = parts.front().trace.machine.terms;
  std::size_t longest_weight = kLongestWeight;
  for (const TracedPart& part : parts) {
    const Terms& own = part.trace.machine.terms;
    terms.positive_weights = terms.positive_weights || own.positive_weights;
    terms.resolution = std::max(terms.resolution, own.resolution);
    if (part.shift)
      longest_weight = std::max(longest_weight, kMostLevelsOfWeight * bit_size(part.shift->step()));
  }
  return difference_in_games(parts,
                             {terms, telling_ratios(parts, terms.positive_weights), longest_weight},
                             recipe, untouched, games);
}

}  // namespace gauntlet::bounding
