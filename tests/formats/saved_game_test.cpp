#include <algorithm>

#include <gauntlet/api/play.hpp>
#include <gauntlet/formats/story.hpp>

#include "support/certified.hpp"

namespace gauntlet {
namespace {

TEST_CASE("a saved game reads back as the same game") {
  for (const char* spec : {"ran", "threshold", "rounding"}) {
    const std::string text = write_game(play(parse_player(spec), {{"", Number(1, 10)}}));
    CHECK(write_game(read_game(text)) == text);
  }
}

TEST_CASE("the size of a saved game follows its rounds, not its intervals") {
  const PlayerRecipe eager = parse_player("1/2*greedy + 1/2*greedy");
  const Game game = play(eager, {{"", Number(1, 10000)}});
  CHECK(count_offers(game.sets) > 160'000);
  CHECK(write_game(game).size() < 2000);
}

TEST_CASE("a long story is folded unless every round is asked for") {
  const Game game = play(parse_player("threshold"), {{"", Number(1, 1000)}});
  const auto round_lines = [&](bool every_round) {
    return std::ranges::count_if(tell_game(game, every_round), [](const std::string& line) {
      return line.starts_with("Round ");
    });
  };
  CHECK(game.rounds.size() > 12);
  CHECK(round_lines(true) == std::ssize(game.rounds));
  CHECK(round_lines(false) == 10);
}

TEST_CASE("outside text cannot steer a terminal") {
  CHECK(printable("a\x1b[2J\n\xff é \xc2\x9b") == R"(a\x1b[2J\x0a\xff é \xc2\x9b)");
}

}  // namespace
}  // namespace gauntlet
