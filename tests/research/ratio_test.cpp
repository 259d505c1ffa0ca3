#include <algorithm>
#include <array>
#include <cstdlib>
#include <iostream>
#include <map>

#include <gauntlet/api/ratio.hpp>
#include <gauntlet/api/search.hpp>
#include <gauntlet/checker/checker.hpp>
#include <gauntlet/engine/referee.hpp>
#include <gauntlet/math/dice.hpp>
#include <gauntlet/players/source.hpp>
#include <gauntlet/research/ratio/findings.hpp>

#include "support/catch.hpp"

namespace gauntlet {
namespace {

// A branch takes an offer that beats a bar made of what it runs, what the next does, and a memory.
// The parameters are the seed, and the number of branches, or 0 for one or two.
class SeededRules : public Player {
 public:
  explicit SeededRules(std::span<const Number> seed) {
    Dice dice(static_cast<std::uint64_t>(seed[0].to_integer().value()));
    branches_ = dice.one_in(3) ? 1 : 2;
    if (seed[1] != 0) branches_ = static_cast<std::size_t>(seed[1].to_integer().value());
    p_ = dice.pick<Number>({{1, 2}, {1, 3}, {3, 4}});
    recalls_ = dice.pick({kNothing, kNothing, kNothing, kDropped, kCompleted, kToggle});
    watches_ = dice.pick({kNoClock, kNoClock, kNoClock, kSlots, kTimeLeft, kOrder});
    const auto factor = [&] { return dice.pick<Number>({1, {3, 2}, {3, 2}, 2, 2, 2, 3, 4}); };
    for (Rule& rule : rules_) {
      // One by one: a copy of a whole Rule brings its padding, which the tracer may take for a
      // pointer.
      rule.first = factor();
      rule.second = factor();
      rule.of_other = dice.pick<Number>({0, 0, 0, {1, 2}, 1});
      rule.of_memory = dice.pick<Number>({{1, 2}, 1});
      rule.takes_ties = dice.one_in(4);
      rule.is_choosy_when_idle = dice.one_in(4);
    }
  }

  [[nodiscard]] std::vector<Number> probabilities() const override {
    if (branches_ == 1) return {1};
    std::vector<Number> coin(branches_, (1 - p_) / (branches_ - 1));
    coin[0] = p_;
    return coin;
  }

  Branches on_offer(const Offer& offer, Running running) override {
    Branches takers;
    for (std::size_t branch = 0; branch < branches_; ++branch) {
      const Rule& rule = rules_[branch];
      const auto& held = running[branch];
      const auto& other = running[(branch + 1) % branches_];
      Number bar = held || rule.is_choosy_when_idle ? rule.of_memory * memory_ : 0;
      if (held)
        bar += (is_second_mode(offer, *held, other) ? rule.second : rule.first) * held->weight;
      if (other && branch % 2 == 1 && (held || rule.is_choosy_when_idle))
        bar += rule.of_other * other->weight;
      if (rule.takes_ties ? offer.weight >= bar : offer.weight > bar) takers.add(branch);
    }
    if (recalls_ == kDropped && takers.contains(0) && running[0]) memory_ += running[0]->weight;
    if (recalls_ == kToggle && takers.contains(0)) toggle_ = !toggle_;
    return takers;
  }

  void on_done(std::size_t branch, const Offer& completed) override {
    if (branch == 0) memory_ = recalls_ == kCompleted ? completed.weight / 2 : 0;
  }

  void list_memory(MemoryList& memory) const {
    memory.add("memory", memory_);
    memory.add("toggle", toggle_);
    // AddressSanitizer maps so much that the words of an unlisted Number look like pointers.
    memory.add("p", p_);
    for (const Rule& rule : rules_) {
      for (const Number* factor : {&rule.first, &rule.second, &rule.of_other, &rule.of_memory}) {
        memory.add("factor", *factor);
      }
    }
  }

 private:
  enum Recalls { kNothing, kDropped, kCompleted, kToggle };
  enum Watches { kNoClock, kSlots, kTimeLeft, kOrder };
  struct Rule {
    Number first;
    Number second;
    Number of_other;
    Number of_memory;
    bool takes_ties = false;
    bool is_choosy_when_idle = false;
  };

  [[nodiscard]] bool is_second_mode(const Offer& offer, const Offer& held,
                                    const std::optional<Offer>& other) const {
    if (watches_ == kSlots) return floor(offer.release) != 2 * floor(offer.release / 2);
    if (watches_ == kTimeLeft) return held.deadline - offer.release <= Number(1, 2);
    if (watches_ == kOrder) return other && other->deadline < held.deadline;
    return toggle_;
  }

  std::size_t branches_ = 1;
  Number p_;
  Recalls recalls_ = kNothing;
  Watches watches_ = kNoClock;
  std::array<Rule, 4> rules_;
  Number memory_;
  bool toggle_ = false;
};

PlayerRecipe seeded_rules(std::size_t seed, std::size_t branches = 0) {
  static const BuiltIn kind{
      "seeded-rules", "", {}, nullptr, detail::blueprint_of([](std::span<const Number> values) {
        return SeededRules(values);
      })};
  const std::vector<Number> parameters{seed, branches};
  PlayerRecipe recipe{"seeded-rules",
                      [=](ProcessPool*) { return std::make_unique<SeededRules>(parameters); }};
  recipe.sources = {std::make_shared<Source>(Source{1, recipe.make, parameters, &kind})};
  recipe.assume_deterministic = true;
  return recipe;
}

// Three or four branches, which are one player or are parted among several.
PlayerRecipe many_seeded_rules(std::size_t seed) {
  Dice dice(seed);
  const std::size_t branches = 3 + seed % 2;
  if (dice.one_in(3)) return seeded_rules(seed, branches);
  PlayerRecipe mixture{"seeded-mixture", {}};
  for (std::size_t left = branches; left > 0;) {
    const std::size_t own = left > 1 && dice.one_in(3) ? 2 : 1;
    Source part = *seeded_rules(dice.below(1'000'000), own).sources.front();
    part.share = Number(own) / branches;
    mixture.sources.push_back(std::make_shared<Source>(std::move(part)));
    left -= own;
  }
  mixture.assume_deterministic = true;
  return bounding::untouched(mixture);
}

// Every instance of three offers on a grid, and random longer ones.
Ratio worst_on_grid(const PlayerRecipe& recipe, Dice& dice) {
  const std::vector<Number> weights{0, 1, 2, 3, 4, 6, 9, 8, 12, 16};
  constexpr std::size_t kChoices = 18;  // of a gap and one of the first six weights
  constexpr std::size_t kAllOfThree = kChoices * kChoices * kChoices;
  Ratio worst(1, 1);
  for (std::size_t code = 0; code < kAllOfThree + 1500; ++code) {
    const bool is_listed = code < kAllOfThree;
    Instance instance;
    Number release;
    for (std::size_t rest = code, size = is_listed ? 3 : 4 + code % 6; instance.size() < size;
         rest /= kChoices) {
      const std::size_t choice = is_listed ? rest % kChoices : dice.below(3 * weights.size());
      release += Number(choice % 3, 2);
      instance.push_back({instance.size(), release, release + 1, 1, weights[choice / 3]});
    }
    worst = std::max(worst, Ratio(offline_optimum(instance).value,
                                  replay(*recipe.create(), instance).expected_gain));
  }
  return worst;
}

#ifdef NDEBUG
constexpr std::size_t kStrategiesInSample = 10;
#else
constexpr std::size_t kStrategiesInSample = 3;  // the sanitizers make each thirty times as dear
#endif

// For more, and a tally: GAUNTLET_STRATEGIES=1000 build/tests/research_tests "no game beats*"
std::map<std::string, std::size_t> attack_bounds(
    const std::function<PlayerRecipe(std::size_t)>& recipe_of, std::size_t sample, Seconds seconds,
    const Number& gap) {
  const char* wanted = std::getenv("GAUNTLET_STRATEGIES");
  const std::size_t strategies = wanted == nullptr ? sample : std::stoul(wanted);
  std::map<std::string, std::size_t> tally;
  for (std::size_t seed = 0; seed < strategies; ++seed) {
    CAPTURE(seed);
    const PlayerRecipe recipe = recipe_of(seed);
    const RatioBounds bounds = ratio(
        recipe,
        {InstanceClass::kEqual, wanted == nullptr ? seconds : Seconds(3), gap, std::nullopt, 1});
    CAPTURE(bounds.reason);
    CHECK(bounds.reason.find("tracer") == std::string::npos);
    CHECK(bounds.reason.find("checker") == std::string::npos);
    const checker::Verdict verdict = checker::check(bounds.certificate);
    CAPTURE(verdict.fault);
    REQUIRE(verdict.valid);
    const char* outcome = bounds.unbounded        ? "unbounded"
                          : !bounds.upper         ? "no bound"
                          : bounds.reason.empty() ? "closed"
                                                  : "open";
    ++tally[outcome];
    if (wanted != nullptr)
      std::cout << seed << ' ' << outcome << ' ' << decimal(bounds.lower()) << ' '
                << decimal(bounds.upper.value_or(0)) << ' ' << bounds.reason.substr(0, 70)
                << std::endl;
    if (!bounds.upper) continue;
    SearchOptions options;
    options.evaluations = 1500;
    options.threads = 1;
    options.max_intervals = 60;
    Dice dice(seed);
    CHECK(bounds.lower() <= *bounds.upper);
    CHECK(search(recipe, options).ratio_before_shrinking <= *bounds.upper);
    CHECK(worst_on_grid(recipe, dice) <= *bounds.upper);
  }
  if (wanted == nullptr) return tally;
  for (const auto& [outcome, count] : tally) std::cout << outcome << ": " << count << '\n';
  return tally;
}

TEST_CASE("no game beats the upper bound of a random strategy", "[slow]") {
  const auto one_or_two = [](std::size_t seed) { return seeded_rules(seed); };
  CHECK(attack_bounds(one_or_two, kStrategiesInSample, Seconds(8), {1, 10'000})["closed"] > 0);
}

TEST_CASE("nor that of one with three or four branches", "[slow]") {
  auto tally = attack_bounds(many_seeded_rules, 4, Seconds(3), {1, 100});
  CHECK(tally["closed"] + tally["open"] > 0);
}

}  // namespace
}  // namespace gauntlet
