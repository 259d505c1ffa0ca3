#include <gauntlet/engine/board.hpp>
#include <gauntlet/engine/review.hpp>

#include "support/arbitrary.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"

namespace gauntlet {
namespace {

const Rule kAnyRule{"test", "", ""};

Branches always_take(const Offer& /*offer*/, Running /*running*/) { return {0}; }
Branches always_pass(const Offer& /*offer*/, Running /*running*/) { return {}; }

// Small sets, several runs of weights, and cuts anywhere.
void move_at_random(Board& board, Dice& dice) {
  for (std::int64_t rounds = dice.between(1, 5); rounds > 0; --rounds) {
    const Number low = dice.between(0, 4);
    const Number high = low + dice.between(0, 3);
    std::vector<Weights> runs{{low, high, Number(4, 5)}};
    if (dice.one_in(4)) runs.push_back({high + 1, high + 2, 1});
    board.release(kAnyRule, runs);
    const auto held = board.running(dice.between(0, 1));
    if (held && !dice.one_in(4)) board.cut_before(*held);
    if (dice.one_in(6)) board.cut_after_all();
  }
}

TEST_CASE("a branch that switches loses what it ran, but may start as another interval ends") {
  test::Lambda player({1}, always_take);
  const Score score = replay(player, test::instance_of({{0, 2, 5}, {1, 3, 7}, {3, 4, 11}}));
  CHECK(score.gains == std::vector<Number>{18});
}

TEST_CASE("completions are announced in order of time, before arrivals at the same instant") {
  struct Diary : Player {
    std::string text;
    [[nodiscard]] std::vector<Number> probabilities() const override { return {1, 0}; }
    Branches on_offer(const Offer& offer, Running /*running*/) override {
      text += " offer" + std::to_string(offer.id);
      return {offer.id % 2};
    }
    void on_done(std::size_t /*branch*/, const Offer& completed) override {
      text += " done" + std::to_string(completed.id);
    }
  } diary;
  replay(diary, test::instance_of({{0, 5, 1}, {1, 2, 1}, {5, 6, 1}}));
  CHECK(diary.text == " offer0 offer1 done1 done0 offer2 done2");
}

TEST_CASE("a player with wrong probabilities, or a branch that it lacks, gets no score") {
  const Instance one = test::instance_of({{0, 1, 1}});
  test::Lambda short_of_one({Number(1, 3), Number(1, 3)}, always_take);
  CHECK_THROWS_WITH(replay(short_of_one, one), mentions("sum to '2/3'"));
  test::Lambda overreaching({1}, [](const Offer&, Running) { return Branches{1}; });
  CHECK_THROWS_AS(replay(overreaching, one), PlayerError);
  CHECK_THROWS_AS(Branches{64}, PlayerError);
  CHECK_THROWS_AS((Branches{1, 1}), PlayerError);
  CHECK_THROWS_AS((Branches{0, 0}), PlayerError);
  CHECK_THROWS_AS((Branches{1, 0, 1}), PlayerError);
  CHECK(Branches{1, 0}.bits() == 3);
  CHECK(Branches{2, 2}.bits() == 4);
}

TEST_CASE("a set fills at most half its window, at gaps that are a power of two") {
  test::Lambda player(
      {1}, [](const Offer& offer, Running) { return offer.id == 1 ? Branches{0} : Branches{}; });
  Board board(player, 100);
  board.release(kAnyRule, 0, 1, Number(2, 3));
  board.cut_before(board.running(0).value());
  board.release(kAnyRule, 5);
  board.release(kAnyRule, 6);
  board.cut_after_all();
  board.release(kAnyRule, 7);
  std::string times;
  for (const Offer& offer : spell_out(board.finish().sets)) {
    times += offer.release.str() + ":" + offer.weight.str() + " ";
  }
  CHECK(times == "1/8:0 1/4:1/2 3/8:1 19/16:5 39/32:6 87/32:7 ");
}

TEST_CASE("the board refuses moves that no adversary may make") {
  test::Lambda player({1}, always_take);
  Board board(player, 100);
  CHECK_THROWS_AS(board.release(kAnyRule, 2, 1, 1), std::logic_error);
  CHECK_THROWS_AS(board.release(kAnyRule, 1, 2, 0), std::logic_error);
  CHECK_THROWS_AS(board.release(kAnyRule, 0, 1, Number::parse("1e-30")), InputError);
  board.release(kAnyRule, 1);
  const Board::Interval only = board.running(0).value();
  CHECK_THROWS_AS(board.weight_before(only), std::logic_error);
  board.cut_after_all();
  CHECK_THROWS_AS(board.cut_before(only), std::logic_error);
}

TEST_CASE("gaining nothing is an infinite ratio") {
  test::Lambda idle({1}, always_pass);
  Board board(idle, 1000);
  CHECK(board.release(kAnyRule, 1));
  CHECK(board.finish().ratio().str() == "inf");
}

TEST_CASE("the longest path is the brute-force optimum") {
  for (int seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Instance instance = test::arbitrary_intervals(dice, seed % 13);
    const Optimum optimum = interval_optimum(instance);
    REQUIRE(optimum.value == test::brute_force_optimum(instance));
    REQUIRE(test::schedule_weight(instance, optimum.schedule) == optimum.value);
  }
}

TEST_CASE("a set of equal weights is played like the same intervals spelled out") {
  const Number gap(1, 100);
  const std::vector<Set> sets{{0, 9, Progression(0, gap), Progression(1, gap), Progression(5), 1}};
  const auto odd_ones = [](const Offer& offer, Running) {
    return offer.id % 2 == 1 && offer.weight == 5 ? Branches{0} : Branches{};
  };
  test::Lambda player({1}, odd_ones);
  const Score score = replay(player, sets);
  CHECK(score.takes[0] == std::vector<Start>{{7, std::nullopt}});
  CHECK(score.digest == replay(player, spell_out(sets)).digest);
}

TEST_CASE("a game of sets agrees with the same game spelled out") {
  for (int seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const std::vector<Number> coin = test::arbitrary_probabilities(dice, 2, 5);
    test::ArbitraryPlayer player(coin, seed);
    const Game game = play_against([&](Board& board) { move_at_random(board, dice); }, player, 2);

    const Instance instance = spell_out(game.sets);
    REQUIRE(game.optimum.value == test::brute_force_optimum(instance));
    REQUIRE(test::schedule_weight(instance, game.optimum.schedule) == game.optimum.value);
    test::ArbitraryPlayer twin(coin, seed);
    const Score again = replay(twin, instance);
    REQUIRE(again.gains == game.score.gains);
    REQUIRE(again.digest == game.score.digest);
    const RoundReview last = review(game).back();
    REQUIRE(last.optimum == game.optimum.value);
    REQUIRE(last.expected_gain == game.score.expected_gain);
  }
}

}  // namespace
}  // namespace gauntlet
