#include <map>

#include <gauntlet/api/adversaries/solved.hpp>
#include <gauntlet/api/picture_source.hpp>
#include <gauntlet/api/solve.hpp>
#include <gauntlet/api/verify.hpp>
#include <gauntlet/research/solver/leads.hpp>
#include <gauntlet/research/solver/play.hpp>
#include <gauntlet/research/solver/solver.hpp>

#include "support/arbitrary.hpp"
#include "support/certified.hpp"

namespace gauntlet {
namespace {

using Coin = std::vector<Number>;

Coin coin(const Number& p) { return {p, 1 - p}; }
Coin thirds() { return {Number(1, 3), Number(1, 3), Number(1, 3)}; }

SolvedStrategy solved(const SolveOptions& options) {
  return read_strategy(solve(options).certificate);
}

Game game_of(const SolvedStrategy& strategy, Player& player) {
  return play_against([&](Board& board) { play_strategy(strategy, board); }, player,
                      strategy.ratio);
}

// Plays every combination of last takes in every round, on the referee, and counts the games.
class EveryReply {
 public:
  explicit EveryReply(const SolvedStrategy& strategy) : strategy_(strategy) { vary(play(), 0); }

  std::size_t games = 0;
  std::size_t escapes = 0;

 private:
  Game play() {
    test::Lambda player(strategy_.probabilities, [&](const Offer& offer, Running) {
      Branches takers;
      for (const auto& [turn, id] : takes_) {
        if (id == offer.id) takers.add(turn.second);
      }
      return takers;
    });
    return game_of(strategy_, player);
  }

  void vary(const Game& game, std::size_t round, std::size_t branch = 0, Id first = 0) {
    const Id end = first + game.rounds[round].sets;
    if (branch < strategy_.probabilities.size()) {
      // The id `end` stands for taking nothing.
      for (Id id = first; id <= end; ++id) {
        if (id < end) takes_[{round, branch}] = id;
        vary(game, round, branch + 1, first);
        takes_.erase({round, branch});
      }
      return;
    }
    const Game longer = play();
    if (longer.rounds.size() > round + 1) return vary(longer, round + 1, 0, end);
    ++games;
    escapes += longer.reached() ? 0 : 1;
  }

  const SolvedStrategy& strategy_;
  std::map<std::pair<std::size_t, std::size_t>, Id> takes_;
};

TEST_CASE("the node that grid.hpp works out has those numbers") {
  const solver::Grid grid({{1, 10}, {9, 10}}, Number(21, 10), 5);
  const auto thousandths = [](double amount) { return std::lround(1000 * amount); };
  const solver::Holdings position = grid.position(grid.opening(), {0, 1}, {{4, 0}, {6, 1}});
  CHECK(thousandths(grid.lead_to_stop(position)) == 991);
  const solver::Cut cut(grid, position, 0);
  CHECK(thousandths(cut.lead_added()) == 279);
  std::vector<long> floors;
  for (const auto& outcome : cut.outcomes())
    floors.push_back(thousandths(grid.floor(outcome.cell)));
  CHECK(floors == std::vector<long>{335, 324, 351, 351});
  CHECK(thousandths(cut.outcomes()[3].written_off) == 101);
}

TEST_CASE("a coarse grid already forces more than 2 from a biased coin and from three branches") {
  CHECK(solve({coin(Number(2, 5)), 10}).ratio >= Number(229, 100));
  CHECK(solve({coin(Number(1, 3)), 10}).ratio >= Number(249, 100));
  CHECK(solve({coin(Number(1, 10)), 10}).ratio >= Number(31, 10));
  CHECK(solve({thirds(), 5}).ratio > 2);
}

TEST_CASE("nothing is certified above what a known player achieves") {
  CHECK(solve({coin(Number(1, 2)), 12}).ratio <= 2);
  CHECK(solve({coin(Number(12, 25)), 12}).ratio <= Number(25, 12));
  CHECK(solve({coin(Number(1, 1'000'000)), 12}).ratio <= 4);
  CHECK(solve({{Number(1, 2), Number(1, 4), Number(1, 4)}, 3}).ratio <= 2);
  CHECK_FALSE(solve({coin(Number(1, 2)), 24, Number(2001, 1000)}).ratio);
  CHECK_FALSE(solve({thirds(), 4, Number(2401, 1000)}).ratio);
}

TEST_CASE("the strongest strategy is for the last thousandth within reach") {
  const SolverTask task{coin(Number(1, 4)), 7, checker::kMostStrategyValues, 1, {}};
  const Number ratio = strongest_strategy(task).ratio;
  CHECK(is_within_reach(task, ratio));
  CHECK_FALSE(is_within_reach(task, ratio + Number(1, 1000)));
}

TEST_CASE("the solver settles for a lower ratio when the file would be too large") {
  SolverTask task{coin(Number(1, 4)), 6, checker::kMostStrategyValues, 1, {}};
  const SolvedStrategy large = strongest_strategy(task);
  task.most_values = 1000;
  const SolvedStrategy small = strongest_strategy(task);
  CHECK(small.ratio < large.ratio);
  CHECK(small.cases() < 1000 / 4);
  CHECK(checker::check(write_strategy(small)).valid);
}

TEST_CASE("the strategy depends neither on the threads nor on the order of the probabilities") {
  CHECK(solve({coin(Number(1, 3)), 6, std::nullopt, 1}).certificate ==
        solve({{Number(2, 3), 0, Number(1, 3)}, 6, std::nullopt, 2}).certificate);
}

TEST_CASE("arbitrary players are forced to the certified ratio") {
  Dice dice(8);
  std::size_t longest = 0;
  for (int trial = 0; trial < 9; ++trial) {
    const bool three = trial % 3 == 0;
    Coin probabilities =
        test::arbitrary_probabilities(dice, three ? 3 : 2, three ? 1 + trial / 2 : 9);
    const SolvedStrategy strategy = solved({probabilities, three ? 2 : 1 + trial});
    probabilities.insert(probabilities.begin() + trial % 2, 0);
    for (int seed = 0; seed < 60; ++seed) {
      CAPTURE(trial, seed);
      test::ArbitraryPlayer player(probabilities, seed);
      const Game game = game_of(strategy, player);
      REQUIRE(game.ratio() >= strategy.ratio);
      REQUIRE(game.rounds.size() <= strategy.nodes[0].rank + 1);
      longest = std::max(longest, game.rounds.size());
    }
  }
  CHECK(longest >= 4);
}

TEST_CASE("no sequence of replies escapes a small strategy on the referee", "[slow]") {
  for (const SolveOptions& options : {SolveOptions{coin(Number(1, 10)), 4, Number(21, 10)},
                                      SolveOptions{coin(Number(1, 2)), 4, Number(8, 5)},
                                      SolveOptions{thirds(), 2, Number(13, 10)}}) {
    const SolvedStrategy strategy = solved(options);
    const EveryReply honest(strategy);
    CAPTURE(strategy.ratio);
    CHECK(honest.games > 100);
    CHECK(honest.escapes == 0);
  }
}

TEST_CASE("replies do escape a strategy whose ratio is raised far") {
  SolvedStrategy strategy = solved({coin(Number(1, 2)), 2, Number(6, 5)});
  strategy.ratio = Number(21, 10);
  CHECK(EveryReply(strategy).escapes > 0);
}

TEST_CASE("the main line is a long game, and still reaches the ratio") {
  for (const SolveOptions& options :
       {SolveOptions{coin(Number(1, 3)), 6}, SolveOptions{thirds(), 3}}) {
    const Game game = play_main_line(solved(options));
    CHECK(game.rounds.size() >= 10);
    CHECK(game.reached());
    test::require_certified(game);
  }
}

// Whatever the reply, it releases the same set again. No true strategy goes on for ever, but a
// chain of such nodes can stand before one.
SolvedStrategy stalling(std::int64_t weights) {
  using Case = SolvedStrategy::Case;
  std::vector<Case> cases;
  for (std::int64_t weight = 1; weight < weights; ++weight)
    cases.push_back({Case::kSplit, 0, weights - weight, {}});
  cases.push_back({Case::kMove, 1, weights, {0, 1}});
  cases.resize(2 * weights - 1);
  const SolvedStrategy::Node again{0, 0, 0, {}, {{{0, 0}, cases}}};
  const SolvedStrategy::Node stop{0, 0, 0, {}, {{{0}, {Case()}}}};
  return {1'000'000, coin(Number(1, 2)), weights, {again, stop}};
}

TEST_CASE("a main line is refused before it grows too long") {
  CHECK_THROWS_WITH(play_main_line(stalling(1)), mentions("too many rounds"));
  CHECK_THROWS_WITH(play_main_line(stalling(100)), mentions("too many intervals"));
}

TEST_CASE("a file is shown as a strategy's main line, or as the game that it saves") {
  const std::filesystem::path samples = SAMPLES;
  const Game line = load_picture_source(samples / "strategy-v1.json").game;
  CHECK(line.target == Number(21, 10));
  CHECK(line.reached());
  CHECK(load_picture_source(samples / "game-v1.json").game.adversary == "fpz");
  CHECK_THROWS_WITH(load_game(samples / "strategy-v1.json"), mentions("not a saved game"));
}

TEST_CASE("the quick search tells a biased coin from a fair one") {
  CHECK(strongest_would_beat(2, coin(Number(2, 5))));
  CHECK(strongest_would_beat(Number(1854, 1000), thirds()));
  CHECK_FALSE(strongest_would_beat(Number(199, 100), coin(Number(1, 2))));
  CHECK_FALSE(strongest_would_beat(1, {1}));
}

TEST_CASE("the solver names what is wrong with its options") {
  CHECK_THROWS_WITH(solve({{1, 0}}), mentions("2 or 3 branches"));
  CHECK_THROWS_WITH(solve({thirds(), 25}), mentions("from 1 to 24"));
  CHECK_THROWS_WITH(solve({thirds(), 0}), mentions("from 1 to 24"));
  CHECK_THROWS_WITH(solve({thirds(), 2, std::nullopt, 5000}), mentions("threads"));
}

}  // namespace
}  // namespace gauntlet
