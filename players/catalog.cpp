#include <fmt/format.h>

#include <gauntlet/engine/cursor.hpp>
#include <gauntlet/players/catalog.hpp>
#include <gauntlet/players/perch.hpp>
#include <gauntlet/players/ran.hpp>
#include <gauntlet/players/ran_c.hpp>
#include <gauntlet/players/ran_d.hpp>
#include <gauntlet/players/ran_j.hpp>
#include <gauntlet/players/ran_m.hpp>
#include <gauntlet/players/rand_lock.hpp>
#include <gauntlet/players/relay.hpp>
#include <gauntlet/players/relay_m.hpp>
#include <gauntlet/players/rounding.hpp>
#include <gauntlet/players/scout.hpp>
#include <gauntlet/players/threshold.hpp>
#include <gauntlet/players/tight_restart.hpp>

namespace gauntlet {
namespace {

constexpr Parameter kCoin{"p", "1/2", "a probability, from 0 to 1",
                          [](const Number& p) { return p >= 0 && p <= 1; }};
constexpr Parameter kSmallCoin{"p", "1/10", kCoin.range, kCoin.allows};
constexpr Parameter kFactor{"factor", "2", "0 or more", [](const Number& f) { return f >= 0; }};
constexpr Parameter kStep{"step", "25/16", "more than 1", [](const Number& s) { return s > 1; }};
constexpr Parameter kBranches{"branches", "2", "a whole number from 1 to 64", [](const Number& k) {
                                return k >= 1 && k <= kMostBranches && k == floor(k);
                              }};

constexpr Parameter count_of_scouts(std::string_view name, std::string_view default_value) {
  return {name, default_value, "a whole number from 1 to 62",
          [](const Number& k) { return k >= 1 && k <= Scout::kMostScouts && k == floor(k); }};
}
constexpr Parameter kBase{"base", "33/32", kStep.range, kStep.allows};
constexpr Parameter kShare{"share", "1/6", kCoin.range, kCoin.allows};

using Values = std::span<const Number>;

template <class OneParameter>
struct MakeFromValue {
  OneParameter operator()(Values values) const { return OneParameter(values[0]); }
};
template <class OneParameter>
constexpr detail::Blueprint kBlueprint = detail::blueprint_of(MakeFromValue<OneParameter>());

template <class OneParameter>
std::unique_ptr<Player> make(Values values) {
  return std::make_unique<detail::WithOwnLoop<OneParameter>>(values[0]);
}

std::unique_ptr<Player> make_greedy(Values /*values*/) {
  return std::make_unique<detail::WithOwnLoop<Threshold>>(1);
}

std::unique_ptr<Player> make_rounding(Values values) {
  return std::make_unique<detail::WithOwnLoop<Rounding>>(values[0], values[1].to_integer().value());
}

std::unique_ptr<Player> make_scout(Values values) {
  return std::make_unique<detail::WithOwnLoop<Scout>>(
      values[0].to_integer().value(), values[1].to_integer().value(), values[2], values[3]);
}

std::vector<BuiltInPart> parts_of_rounding(Values values) {
  const auto shifts = static_cast<std::size_t>(values[1].to_integer().value());
  constexpr auto kCopy = detail::blueprint_of([](Values) { return GreedyOnLevels(); });
  BuiltInPart part{1, kCopy, {}, Shift{values[0], static_cast<int>(shifts)}, {}};
  for (std::size_t shift = 0; shift < shifts; ++shift)
    part.branches.push_back({Rounding::branch_of_copy(shift, shifts)});
  return {part};
}

std::vector<BuiltInPart> parts_of_scout(Values values) {
  constexpr auto kCopy = detail::blueprint_of([](Values own) {
    return OneScout(own[0].to_integer().value(), own[1].to_integer().value());
  });
  const Shift shift{values[2], static_cast<int>(values[0].to_integer().value())};
  const Number& tier = values[1];
  const Number& share = values[3];
  std::vector<BuiltInPart> parts{{1 - share, kBlueprint<Ran>, {Number(1, 2)}, {}, {{0, 1}}}};
  std::size_t branch = Scout::kFirstScout;
  for (int alignment = 0; alignment < tier; ++alignment) {
    parts.push_back({share / tier, kCopy, {tier, alignment}, shift, {}});
    for (int copy = 0; copy < shift.shifts; ++copy) parts.back().branches.push_back({branch++});
  }
  return parts;
}

template <class PlayerOfJobs>
std::unique_ptr<Player> make_for_jobs(Values /*values*/) {
  return std::make_unique<PlayerOfJobs>();
}

std::optional<Number> ratio_of_ran(Values values) {
  const Number rarer = min(values[0], 1 - values[0]);
  return rarer == 0 ? std::nullopt : std::optional(1 / rarer);
}

std::optional<Number> ratio_of_relay(Values values) { return 4 * max(values[0], 1 - values[0]); }

std::optional<Number> ratio_of_threshold(Values values) {
  const Number& factor = values[0];
  return factor <= 1 ? std::nullopt : std::optional(factor * factor / (factor - 1));
}

std::optional<Number> ratio_of_rounding(Values values) {
  constexpr std::size_t kMostBitsInStep = 1000;  // a far longer one would take seconds
  const Number& step = values[0];
  if (bit_size(step) > kMostBitsInStep) return std::nullopt;
  const Number period = pow(step, values[1].to_integer().value());
  const Number loss = period / (period - 1);
  return loss * loss * values[1] * (step - 1);
}

}  // namespace

const std::vector<BuiltIn>& built_in_players() {
  static const std::vector<BuiltIn> players{
      {"ran",
       "two branches take turns, one slot of time each",
       {kCoin},
       make<Ran>,
       kBlueprint<Ran>,
       {{2, InstanceClass::kEqual, "Theorem 3.1"}},
       ratio_of_ran},
      {"ran-m",
       "ran, with slots that end at deadlines",
       {kCoin},
       make<RanM>,
       kBlueprint<RanM>,
       {{2, InstanceClass::kMonotone, "Theorem 3.2"}}},
      {"ran-c",
       "ran-m, but goes for the longest interval",
       {kCoin},
       make<RanC>,
       kBlueprint<RanC>,
       {{2, InstanceClass::kCBenevolent, "Theorem 3.3"}}},
      {"ran-d",
       "ran-m, but a short interval ends the slot early",
       {kCoin},
       make<RanD>,
       kBlueprint<RanD>,
       {{2, InstanceClass::kDBenevolent, "Theorem 3.4"}}},
      {"ran-j",
       "ran, opening each slot with a waiting job",
       {kCoin},
       make<RanJ>,
       kBlueprint<RanJ>,
       {{3, InstanceClass::kJobs, "Theorem 4.1"}}},
      {"relay",
       "the likelier branch holds on while the other climbs",
       {kCoin},
       make<Relay>,
       kBlueprint<Relay>,
       {},
       ratio_of_relay},
      {"relay-m",
       "relay, with slots that end at deadlines",
       {kCoin},
       make<RelayM>,
       kBlueprint<RelayM>,
       {},
       ratio_of_relay},
      {"perch",
       "relay for a small p: the other branch climbs only part of the way",
       {kSmallCoin},
       make<Perch>,
       kBlueprint<Perch>},
      {"threshold",
       "switches for more than factor times the weight",
       {kFactor},
       make<Threshold>,
       kBlueprint<Threshold>,
       {},
       ratio_of_threshold},
      {"greedy",
       "switches for any heavier interval",
       {},
       make_greedy,
       detail::blueprint_of([](Values) { return Threshold(1); })},
      {"rounding",
       "greedy on weights rounded to powers of step",
       {kStep, kBranches},
       make_rounding,
       parts_of_rounding,
       {},
       ratio_of_rounding},
      {"scout",
       "as set here, at most 1.963 on equal lengths",
       {count_of_scouts("shifts", "15"), count_of_scouts("tier", "4"), kBase, kShare},
       make_scout,
       parts_of_scout,
       {},
       nullptr,  // 1.963 is a bound, and may not be its worst case
       true},
      {"rand-lock",
       "for unweighted jobs: two branches share a lock",
       {},
       make_for_jobs<RandLock>,
       detail::blueprint_of([](Values) { return RandLock(); })},
      {"tight-restart",
       "for unweighted jobs: drops a job that can wait",
       {},
       make_for_jobs<TightRestart>,
       detail::blueprint_of([](Values) { return TightRestart(); })},
  };
  return players;
}

std::string BuiltIn::spec() const {
  std::string text(name);
  char separator = ':';
  for (const Parameter& parameter : parameters) {
    text += fmt::format("{}{}={}", std::exchange(separator, ','), parameter.name,
                        parameter.default_value);
  }
  return text;
}

}  // namespace gauntlet
