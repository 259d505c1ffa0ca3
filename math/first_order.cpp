// The primal-dual hybrid gradient method with Halpern's anchor, reflection and restarts (Lu and
// Yang, 2024). Each block's steps are scaled by the inverse of its Gram matrix, which undoes the
// harm of thin cones. Between two restarts, only the rows that are nearly tight take part.
#include "first_order.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <utility>

#include <gauntlet/engine/errors.hpp>

namespace gauntlet::math {
namespace {

constexpr int kMostRestarts = 30;
constexpr int kStepsToRestart = 100;
constexpr double kSlackOfActiveRow = 0.02;
constexpr double kFirstBalance = 0.03;
// With three blocks in a row, the scaled matrix has a norm of at most the root of 3.
constexpr double kStepSize = 0.577;
constexpr float kDamping = 0.1F;

// Blocks are padded to one width, so that the compiler can use vector instructions. Floats suffice,
// since they only hold the changes since the last restart.
template <std::size_t kWidth>
class HybridGradient {
 public:
  HybridGradient(const FloatProgram& program, std::span<const std::size_t> first)
      : program_(program),
        first_(first),
        block_of_(first.back()),
        slacks_(program.bounds),
        blocks_(first.size()),
        inverses_(first.size()) {
    for (std::size_t block = 0; block + 1 < first.size(); ++block) {
      for (std::size_t i = first[block]; i < first[block + 1]; ++i) block_of_[i] = block;
      if (first[block] < first[block + 1]) used_.push_back(block);
    }
    found_.values.resize(first.back());
    found_.multipliers.resize(slacks_.size());
  }

  Estimate run(double wanted_error) && {
    for (int restart = 0; restart < kMostRestarts; ++restart) {
      throw_if_interrupted();
      choose_rows();
      find_scales();
      for (int done = 0; done < kStepsToRestart; ++done) step(done);
      take_stock();
      if (found_.error <= wanted_error) break;
    }
    return std::move(found_);
  }

 private:
  using Lanes = std::array<float, kWidth>;
  using Square = std::array<Lanes, kWidth>;
  struct Row {
    std::array<Lanes, 2> entries{};
    std::array<std::uint32_t, 2> blocks{};
    float on_goal = 0;
    float slack = 0;
    float anchor = 0;
    float change = 0;  // of its multiplier
  };
  struct Block {
    Lanes change{};
    Lanes ahead{};
    Lanes gradient{};
    Lanes gradient_at_anchor{};
  };

  static void add_lanes(Lanes& sum, float factor, const Lanes more) {
    for (std::size_t i = 0; i < kWidth; ++i) sum[i] += factor * more[i];
  }

  [[nodiscard]] Row packed(std::size_t index) const {
    // The last block is a spare one.
    const auto spare = static_cast<std::uint32_t>(first_.size() - 1);
    Row row{{}, {spare, spare}};
    row.slack = static_cast<float>(slacks_[index]);
    row.anchor = static_cast<float>(found_.multipliers[index]);
    for (int i = program_.starts[index]; i < program_.starts[index + 1]; ++i) {
      const std::size_t variable = program_.variables[i];
      const auto entry = static_cast<float>(program_.entries[i]);
      if (variable == 0) {
        row.on_goal = entry;
        continue;
      }
      const auto block = static_cast<std::uint32_t>(block_of_[variable]);
      const std::size_t side = row.blocks[0] == spare || row.blocks[0] == block ? 0 : 1;
      row.blocks[side] = block;
      row.entries[side][variable - first_[block]] = entry;
    }
    return row;
  }

  void choose_rows() {
    rows_.clear();
    indexes_.clear();
    std::vector<double> gradient = program_.goal;
    for (std::size_t index = 0; index < slacks_.size(); ++index) {
      const double multiplier = found_.multipliers[index];
      if (index > 0 && multiplier == 0 && slacks_[index] > kSlackOfActiveRow) continue;
      const Row row = packed(index);
      if (row.on_goal == 0 && row.entries == std::array<Lanes, 2>{}) continue;
      rows_.push_back(row);
      indexes_.push_back(index);
      for (int i = program_.starts[index]; i < program_.starts[index + 1]; ++i)
        gradient[program_.variables[i]] -= multiplier * program_.entries[i];
    }
    std::ranges::fill(blocks_, Block{});
    for (std::size_t variable = 1; variable < gradient.size(); ++variable) {
      const std::size_t block = block_of_[variable];
      blocks_[block].gradient_at_anchor[variable - first_[block]] =
          static_cast<float>(gradient[variable]);
    }
    goal_ = {};
    goal_.gradient_at_anchor[0] = static_cast<float>(gradient[0]);
  }

  // Gauss-Jordan, in place. The matrix is positive definite, so it needs no pivoting.
  static void invert(Square& square) {
    for (std::size_t k = 0; k < kWidth; ++k) {
      const float pivot = std::exchange(square[k][k], 1);
      for (float& entry : square[k]) entry /= pivot;
      for (std::size_t i = 0; i < kWidth; ++i) {
        if (i != k) add_lanes(square[i], -std::exchange(square[i][k], 0), square[k]);
      }
    }
  }

  void find_scales() {
    std::ranges::fill(inverses_, Square{});
    float on_goal = kDamping;
    for (const Row& row : rows_) {
      on_goal += row.on_goal * row.on_goal;
      for (const std::size_t side : {0, 1}) {
        for (std::size_t i = 0; i < kWidth; ++i)
          add_lanes(inverses_[row.blocks[side]][i], row.entries[side][i], row.entries[side]);
      }
    }
    inverse_of_goal_ = {};
    inverse_of_goal_[0][0] = 1 / on_goal;
    for (const std::size_t block : used_) {
      for (std::size_t i = 0; i < kWidth; ++i) inverses_[block][i][i] += kDamping;
      invert(inverses_[block]);
    }
  }

  // The last step is a plain one, which leaves no multiplier negative.
  void step(int done) {
    const bool is_last = done + 1 == kStepsToRestart;
    const float pull = is_last ? 1 : static_cast<float>(done + 1) / static_cast<float>(done + 2);
    const float stride = is_last ? 1 : 2;
    const auto primal_step = static_cast<float>(kStepSize / balance_);
    const auto dual_step = static_cast<float>(kStepSize * balance_);
    const auto advance = [&](Block& block, const Square& inverse) {
      Lanes move{};
      for (std::size_t i = 0; i < kWidth; ++i) {
        add_lanes(move, primal_step * (block.gradient_at_anchor[i] + block.gradient[i]),
                  inverse[i]);
      }
      for (std::size_t i = 0; i < kWidth; ++i) {
        block.ahead[i] = block.change[i] + 2 * move[i];
        block.change[i] = pull * (block.change[i] + stride * move[i]);
      }
      block.gradient = {};
    };
    advance(goal_, inverse_of_goal_);
    for (const std::size_t block : used_) advance(blocks_[block], inverses_[block]);

    const float goal_ahead = goal_.ahead[0];
    float goal_gradient = 0;
    for (Row& row : rows_) {
      Block& one = blocks_[row.blocks[0]];
      Block& other = blocks_[row.blocks[1]];
      const float excess = product(row, one.ahead, other.ahead) + row.on_goal * goal_ahead;
      const float move = std::max(dual_step * (excess - row.slack), -row.anchor - row.change);
      const float change = row.change = pull * (row.change + stride * move);
      if (change == 0) continue;
      goal_gradient -= change * row.on_goal;
      add_lanes(one.gradient, -change, row.entries[0]);
      add_lanes(other.gradient, -change, row.entries[1]);
    }
    goal_.gradient[0] = goal_gradient;
  }

  static float product(const Row& row, const Lanes& one, const Lanes& other) {
    std::array<float, 4> sums{};
    for (std::size_t start = 0; start < kWidth; start += 4) {
      for (std::size_t i = 0; i < 4; ++i) {
        sums[i] += row.entries[0][start + i] * one[start + i] +
                   row.entries[1][start + i] * other[start + i];
      }
    }
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
  }

  // Moves the anchor, and balances the step sizes by how far the two sides have come.
  void take_stock() {
    found_.values[0] += goal_.change[0];
    for (const std::size_t block : used_) {
      for (std::size_t i = first_[block]; i < first_[block + 1]; ++i)
        found_.values[i] += blocks_[block].change[i - first_[block]];
    }
    double primal_way = 0;
    double dual_way = 0;
    double dual_value = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const Row& row = rows_[i];
      const double moved =
          product(row, blocks_[row.blocks[0]].change, blocks_[row.blocks[1]].change) +
          row.on_goal * goal_.change[0];
      primal_way += moved * moved;
      dual_way += row.change * row.change;
      double& multiplier = found_.multipliers[indexes_[i]];
      multiplier = row.anchor + row.change < kNoMultiplier ? 0 : multiplier + row.change;
      dual_value += multiplier * program_.bounds[indexes_[i]];
    }
    if (primal_way > 0 && dual_way > 0) {
      balance_ = std::clamp(std::sqrt(balance_ * std::sqrt(dual_way / primal_way)), 1e-4, 1e4);
    }
    // The dual's value wavers about the optimum long after the primal has settled.
    found_.error = std::fabs(found_.values[0] - dual_value) / 10;
    for (std::size_t index = 0; index < slacks_.size(); ++index) {
      slacks_[index] = program_.slack(index, found_.values);
      found_.error = std::max(found_.error, -slacks_[index]);
    }
  }

  static constexpr float kNoMultiplier = 1e-9F;

  const FloatProgram& program_;
  std::span<const std::size_t> first_;
  std::vector<std::size_t> block_of_;
  std::vector<std::size_t> used_;  // the blocks that have variables
  std::vector<double> slacks_;
  Estimate found_;
  double balance_ = kFirstBalance;

  std::vector<Row> rows_;
  std::vector<std::size_t> indexes_;  // of those in the program
  std::vector<Block> blocks_;
  std::vector<Square> inverses_;
  Block goal_;
  Square inverse_of_goal_{};
};

}  // namespace

Estimate estimate_optimum(const FloatProgram& program, std::span<const std::size_t> first,
                          double wanted_error) {
  std::size_t width = 0;
  for (std::size_t block = 0; block + 1 < first.size(); ++block)
    width = std::max(width, first[block + 1] - first[block]);
  if (width <= 4) return HybridGradient<4>(program, first).run(wanted_error);
  if (width <= 8) return HybridGradient<8>(program, first).run(wanted_error);
  if (width <= 16) return HybridGradient<16>(program, first).run(wanted_error);
  if (width <= 32) return HybridGradient<32>(program, first).run(wanted_error);
  throw std::logic_error("a block of the linear program is too large");
}

}  // namespace gauntlet::math
