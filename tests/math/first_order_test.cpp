#include <cmath>

#include <gauntlet/engine/stop.hpp>
#include <gauntlet/math/dice.hpp>
#include <gauntlet/math/first_order.hpp>

#include "support/catch.hpp"

namespace gauntlet::math {
namespace {

struct BlockedProgram {
  FloatProgram program;
  std::vector<std::size_t> first{1};
};

// As for a potential: each row leads from a point of one block to a point of another.
BlockedProgram seeded_blocks(std::uint64_t seed, std::size_t widest) {
  constexpr std::size_t kBlocks = 8;
  Dice dice(seed);
  const auto entry = [&] { return static_cast<double>(dice.between(0, 8)) / 8; };
  BlockedProgram made;
  auto& [program, first] = made;
  for (std::size_t block = 0; block < kBlocks; ++block)
    first.push_back(first.back() + (block == 0 ? widest : dice.below(widest + 1)));
  program.goal.resize(first.back());
  program.goal[0] = 1;
  program.add(0, 1);
  program.end_row(1);
  for (std::size_t row = 0; row < 20 * first.back(); ++row) {
    program.add(0, entry());
    for (const double sign : {1, -1}) {
      const std::size_t block = dice.below(kBlocks);
      for (std::size_t i = first[block]; i < first[block + 1]; ++i) program.add(i, sign * entry());
    }
    program.end_row(0.1 + entry());
  }
  return made;
}

TEST_CASE("an estimate is near the simplex method's optimum, and as feasible as it says") {
  const std::size_t widest = GENERATE(2, 7, 11);
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    CAPTURE(widest, seed);
    const auto [program, first] = seeded_blocks(seed, widest);
    const Estimate estimate = estimate_optimum(program, first, 1e-5);
    CHECK(estimate.error < 2e-3);
    CHECK(std::fabs(estimate.values[0] - solve_in_floats(program, {}).value().values[0]) < 5e-3);
    for (std::size_t row = 0; row < program.bounds.size(); ++row) {
      REQUIRE(program.slack(row, estimate.values) >= -estimate.error);
      REQUIRE(estimate.multipliers[row] >= 0);
    }
  }
}

TEST_CASE("an estimate heeds a stop") {
  const auto [program, first] = seeded_blocks(0, 2);
  std::stop_source source;
  source.request_stop();
  const StopScope scope(source.get_token());
  CHECK_THROWS_AS(estimate_optimum(program, first, 1e-5), Interrupted);
}

}  // namespace
}  // namespace gauntlet::math
