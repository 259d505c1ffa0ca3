#include <gauntlet/adversaries/woeginger.hpp>
#include <gauntlet/api/play.hpp>

#include "support/arbitrary.hpp"
#include "support/certified.hpp"

namespace gauntlet {
namespace {

TEST_CASE("woeginger forces threshold and greedy to 4 - 1/1000") {
  for (const char* spec : {"threshold", "greedy", "threshold:factor=3/2"}) {
    const Game game = play(parse_player(spec), {{"", Number(1, 1000)}});
    CHECK(game.ratio() >= Number(3999, 1000));
    test::require_certified(game);
    // Woeginger's upper bound.
    if (game.player == "threshold") CHECK(game.ratio() <= 4);
  }
}

TEST_CASE("woeginger forces every arbitrary player to the target") {
  std::size_t longest = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    const Number delta(1, 2 + seed % 7);
    test::ArbitraryPlayer player({1}, seed);
    const Game game = play_against(Woeginger(delta), player, 4 - delta);
    REQUIRE(game.reached());
    longest = std::max(longest, game.rounds.size());
  }
  CHECK(longest >= 5);
}

}  // namespace
}  // namespace gauntlet
