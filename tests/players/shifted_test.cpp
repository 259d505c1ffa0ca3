#include <gauntlet/engine/referee.hpp>
#include <gauntlet/players/recipe.hpp>
#include <gauntlet/players/rounding.hpp>

#include "support/arbitrary.hpp"
#include "support/catch.hpp"

namespace gauntlet {
namespace {

// GreedyOnLevels, asking anew about what it runs, and about its own copy of that.
struct AsksAgain : LevelPlayer {
  explicit AsksAgain(std::size_t count = 1) : branches(count) {}
  [[nodiscard]] std::vector<Number> probabilities() const override {
    std::vector<Number> equal(branches, Number(1, branches));
    return equal;
  }
  Branches on_offer(const Offer& offer, Running running) override {
    const std::optional<Offer>& held = running[0];
    if (held && level(offer) <= level(*held)) return {};
    taken = offer;
    level_of_taken = level(offer);
    return {0};
  }
  void on_done(std::size_t /*branch*/, const Offer& completed) override {
    CHECK(level(completed) == level_of_taken);
    CHECK(level(taken) == level_of_taken);
  }

  std::size_t branches;
  Offer taken;
  Level level_of_taken;
};

TEST_CASE("a level is divided by rounding down") {
  CHECK(Level(-7) / 4 == -2);
  CHECK(Level(-7) % 4 == 1);
  CHECK(Level(7) / 4 == 1);
  CHECK(Level() + 1000 < -4'000'000'000);
  for (int modulus = 1; modulus <= 40; ++modulus) CHECK(Level() % modulus == 0);
  CHECK_THROWS_AS(Level(1) / 0, std::domain_error);
}

TEST_CASE("the copies of a shifted strategy are the branches of rounding") {
  const Number base(3, 2);
  for (int seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Instance instance;
    Number time;
    for (Id id = 0; id < 40; ++id) {
      time += dice.between(0, 3);
      const Number power = pow(base, dice.between(-6, 6) + std::int64_t{3000} * (seed % 3 - 1));
      const Number share = std::array<Number, 3>{0, 1, 1 - pow(Number(10), -30)}[dice.below(3)];
      instance.push_back({id, time, time + 4, 4, power * share});
    }
    Shifted<AsksAgain> shifted(base, 5);
    const Score own = replay(shifted, instance);
    const Score built_in = replay(*parse_player("rounding:step=3/2,branches=5").create(), instance);
    for (std::size_t shift = 0; shift < 5; ++shift)
      CHECK(own.takes[shift] == built_in.takes[Rounding::branch_of_copy(shift, 5)]);
  }
}

TEST_CASE("Shifted refuses what is no shift") {
  CHECK_THROWS_AS(Shifted<AsksAgain>(1, 2), InputError);
  CHECK_THROWS_AS(Shifted<AsksAgain>(2, 0), InputError);
  CHECK_THROWS_AS(Shifted<AsksAgain>(2, 65), InputError);
  CHECK_THROWS_AS(Shifted<AsksAgain>(2, 33, 2), InputError);
  CHECK(Shifted<AsksAgain>(2, 32, 2).probabilities().size() == 64);
  AsksAgain alone;
  CHECK_THROWS_AS(replay(alone, test::instance_of({{0, 1, 1}})), PlayerError);
}

}  // namespace
}  // namespace gauntlet
