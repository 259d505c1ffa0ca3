#include <gauntlet/engine/gmp.hpp>
#include <gauntlet/engine/progression.hpp>

#include "support/allocations.hpp"
#include "support/arbitrary.hpp"
#include "support/catch.hpp"

namespace gauntlet {
namespace {

// One value in both forms.
struct Twin {
  Number number;
  mpq_class exact;
};

mpq_class two_to(std::int64_t exponent) {
  return exponent < 0 ? mpq_class(mpq_class(1) >> -exponent) : mpq_class(mpq_class(1) << exponent);
}

mpq_class arbitrary_value(Dice& dice) {
  const std::int64_t size = dice.pick<std::int64_t>({3, 1000, 1L << 32U, (1L << 62U) - 1});
  mpq_class value(dice.between(dice.one_in(4) ? -size : 0, size),
                  dice.between(1, dice.pick<std::int64_t>({1, 7, 1L << 33U})));
  value.canonicalize();
  return value *
         two_to(dice.pick({0, 0, 0, 1, -60, 60, 511, 513, 790, -790, -1070, 1023, 1500, -1536}));
}

Twin scaled(Twin twin, Dice& dice) {
  while (dice.one_in(2)) {
    const std::int64_t top =
        dice.pick<std::int64_t>({1, 2, 3, 25, 65537, (1L << 24U) - 1, (1L << 32U) - 1});
    const std::int64_t bottom = dice.pick<std::int64_t>({1, 2, 3, 16, 65539});
    twin = {Number(top, bottom) * twin.number, twin.exact * top / bottom};
  }
  return twin;
}

// A term of a new progression that is `value`, give or take a hair or nothing.
Twin term_near(const mpq_class& value, Dice& dice) {
  const mpq_class size = value == 0 ? mpq_class(1) : mpq_class(abs(value));
  const mpq_class step = size * two_to(-dice.pick({0, 20, 44, 46, 53, 130, 1000})) / 3;
  const std::int64_t index = dice.pick<std::int64_t>({1, 2, 1000, 1L << 55U});
  const mpq_class first = value - step * index + (dice.one_in(3) ? mpq_class(step / 7) : 0);
  const std::int64_t chosen = index + dice.between(-1, 1);
  return {Progression(from_mpq(first), from_mpq(step))[chosen], first + step * chosen};
}

int sign(std::strong_ordering order) { return std::is_gt(order) ? 1 : std::is_lt(order) ? -1 : 0; }

void require_same_order(const Twin& a, const Twin& b) {
  const int expected = sgn(mpq_class(a.exact - b.exact));
  if (sign(a.number <=> b.number) != expected || sign(b.number <=> a.number) != -expected ||
      (a.number <= b.number) != (expected <= 0) || (a.number >= b.number) != (expected >= 0) ||
      (a.number > b.number) != (expected > 0) || (a.number == b.number) != (expected == 0)) {
    FAIL(a.exact.get_str() << " against " << b.exact.get_str());
  }
}

TEST_CASE("arithmetic agrees with GMP on small, huge and tiny values") {
  Dice dice(1);
  for (int i = 0; i < 4000; ++i) {
    const mpq_class x = arbitrary_value(dice);
    const mpq_class y = arbitrary_value(dice);
    const Twin a = scaled(dice.one_in(3) ? term_near(x, dice) : Twin{from_mpq(x), x}, dice);
    const Twin b = scaled({from_mpq(y), y}, dice);
    REQUIRE(to_mpq(a.number + b.number) == a.exact + b.exact);
    REQUIRE(to_mpq(a.number - b.number) == a.exact - b.exact);
    REQUIRE(to_mpq(a.number * b.number) == a.exact * b.exact);
    if (b.exact != 0) REQUIRE(to_mpq(a.number / b.number) == a.exact / b.exact);
    const mpq_class whole = to_mpq(floor(a.number));
    REQUIRE((whole.get_den() == 1 && whole <= a.exact && a.exact < whole + 1));
    REQUIRE(Number::parse(a.number.str()) == a.number);
    require_same_order(a, b);
  }
}

TEST_CASE("comparisons agree with GMP on ties and near-ties") {
  Dice dice(2);
  int ties = 0;
  for (int i = 0; i < 30000; ++i) {
    const mpq_class x = arbitrary_value(dice);
    const Twin a = scaled(dice.one_in(2) ? term_near(x, dice) : Twin{from_mpq(x), x}, dice);
    const Twin factor = scaled({1, 1}, dice);
    const Twin term = term_near(a.exact / factor.exact, dice);
    const Twin b{factor.number * term.number, factor.exact * term.exact};
    require_same_order(a, b);
    require_same_order(a, b);  // now from the cache
    ties += a.exact == b.exact ? 1 : 0;
  }
  CHECK(ties > 3000);
}

TEST_CASE("terms of one progression compare exactly under different factors") {
  for (const int exponent : {0, 512, 1500, -1500, 140'000}) {
    for (const int gap : {0, 50, 1000}) {
      const mpq_class first = two_to(exponent) / 3;
      const mpq_class step = first * two_to(-gap);
      const Progression terms(from_mpq(first), from_mpq(step));
      for (int i = 0; i < 12; ++i) {
        for (int j = 0; j < 12; ++j) {
          const Twin left{2 * terms[i], 2 * (first + step * i)};
          require_same_order(left, {3 * terms[j], 3 * (first + step * j)});
          require_same_order(left, {6 * terms[j] / 3, 2 * (first + step * j)});
        }
      }
      CHECK(terms.count_up_to(terms[5], 12) == 6);
    }
  }
}

TEST_CASE("the natural comparison does no big-number work for each offer, however deep the game") {
  for (const int exponent : {0, 1500, 140'000}) {
    const Number base = pow(Number(2), exponent) / 3;
    const Number hair = base * pow(Number(10), -300);
    const Number held = Progression(base, hair)[7];
    const Progression offers(2 * base, hair);
    int heavier = 0;
    const std::size_t allocations = test::allocations_in([&] {
      for (int i = 0; i < 10000; ++i) heavier += offers[i] > 2 * held ? 1 : 0;
    });
    CHECK(heavier == 10000 - 15);
    CHECK(allocations > 0);
    CHECK(allocations < 100);
  }
}

TEST_CASE("the longest chain of inline products keeps its estimate within bounds") {
  Dice dice(3);
  for (int i = 0; i < 2000; ++i) {
    const mpq_class x = arbitrary_value(dice);
    Twin chain = term_near(x, dice);
    for (int link = 0; link < 60; ++link) {
      const std::int64_t top = dice.pick({1, 1, 2, 3});
      const std::int64_t bottom = top == 1 ? 3 : 1;
      chain = {chain.number * Number(top, bottom), chain.exact * top / bottom};
      if (link % 6 == 0) require_same_order(chain, term_near(chain.exact, dice));
    }
  }
}

TEST_CASE("a number that was moved from is still some number") {
  std::vector<Number> numbers{pow(Number(2), 1500), 5, pow(Number(3), 100)};
  numbers[0] = std::move(numbers[1]);
  const Number taken(std::move(numbers[2]));
  for (const Number& number : numbers) require_same_order({number, to_mpq(number)}, {6, 6});
  CHECK(taken == pow(Number(3), 100));
}

TEST_CASE("a product outlives its factors") {
  const auto product = 2 * Progression(Number::parse("1e30"), 1)[5];
  CHECK(product.str() == "2000000000000000000000000000010");
}

TEST_CASE("numbers are read exactly") {
  for (const auto& [text, value] : std::vector<std::pair<std::string, std::string>>{
           {"3", "3"},
           {"2/6", "1/3"},
           {"0.25", "1/4"},
           {"1e-6", "1/1000000"},
           {"-.5", "-1/2"},
           {"+1.5E2", "150"},
           {"007.", "7"},
           {"0.1/3", "1/30"},
           {"0.0000000000000000000001", "1/10000000000000000000000"}}) {
    CHECK(Number::parse(text).str() == value);
  }
  CHECK(Number(~std::uint64_t{0}).str() == "18446744073709551615");
}

TEST_CASE("what is not a number is refused with the cause") {
  for (const char* text : {"", ".", "-", "1/", "1e", "0x10", "1 2", "nan", "inf", "1,5", "--1"}) {
    CHECK_THROWS_WITH(Number::parse(text), mentions("is not a number"));
  }
  CHECK_THROWS_WITH(Number::parse("1/0"), mentions("divides by zero"));
  CHECK_THROWS_WITH(Number::parse("1e999999999"), mentions("exponent"));
  CHECK_THROWS_WITH(Number::parse("1e-99999999999999999999"), mentions("exponent"));
  CHECK_THROWS_WITH(Number::parse(std::string(1'000'001, '1')), mentions("longer than"));
}

TEST_CASE("decimals are cut, never rounded up") {
  CHECK(decimal(Number(2, 3)) == "0.6666666");
  CHECK(decimal(2 - Number::parse("1e-30")) == "1.999999");
  CHECK(decimal(Number(-5, 4)) == "-1.25");
  CHECK(decimal(346837100) == "346837100");
  CHECK(decimal(Number(1, 1600)) == "0.000625");
  CHECK(decimal(pow(Number(2), 1500), 3) == "3.5e451");
  CHECK(decimal(Number::parse("1e-300")) == "1e-300");
}

}  // namespace
}  // namespace gauntlet
