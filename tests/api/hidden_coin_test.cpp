#include <gauntlet/api/play.hpp>

#include "support/arbitrary.hpp"
#include "support/catch.hpp"

namespace gauntlet {
namespace {

// Greedy, but for every second player it passes the offers that `is_skipped` names.
PlayerRecipe alternating(const std::function<bool(const Offer&)>& is_skipped) {
  return {"alternating", [=, made = std::make_shared<int>()](ProcessPool*) {
            const bool skips = ++*made % 2 == 0;
            return std::make_unique<test::Lambda>(
                std::vector<Number>{1}, [=](const Offer& offer, Running running) {
                  const bool heavier = !running[0] || offer.weight > running[0]->weight;
                  return heavier && !(skips && is_skipped(offer)) ? Branches{0} : Branches{};
                });
          }};
}

TEST_CASE("a coin shows though it matters only for heavy intervals, or after a cut") {
  const Game honest = play(parse_player("greedy"));
  const auto heavy = [](const Offer& offer) { return offer.weight > Number(9, 10); };
  const auto late = [](const Offer& offer) { return offer.release > 2; };
  for (PlayerRecipe recipe : {alternating(heavy), alternating(late)}) {
    CHECK_THROWS_AS(play(recipe), HiddenCoin);
    recipe.assume_deterministic = true;
    CHECK_NOTHROW(play(recipe));
  }
  CHECK(play(alternating([](const Offer&) { return false; })).score.digest == honest.score.digest);
}

TEST_CASE("a player that can be made only once keeps its score") {
  const PlayerRecipe once{"once", [made = std::make_shared<int>()](ProcessPool*) {
                            if (++*made > 1) throw std::runtime_error("the licence is taken");
                            return parse_player("greedy").create();
                          }};
  const Game game = play(once);
  CHECK(game.reached());
}

}  // namespace
}  // namespace gauntlet
