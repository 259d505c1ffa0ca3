#include "level_proof.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include <gauntlet/engine/stop.hpp>
#include <gauntlet/research/ratio/levels/level_json.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {
namespace {

class LevelProver {
 public:
  LevelProver(std::span<const TracedPart> parts, Statistics& statistics)
      : traced_(parts), statistics_(statistics) {
    const TracedPart& chief = *std::ranges::max_element(
        parts, {}, [](const TracedPart& part) { return part.shift ? part.share : -1; });
    shift_ = chief.shift.value();
    positive_weights_ = std::ranges::any_of(
        parts, [](const TracedPart& part) { return part.trace.machine.terms.positive_weights; });
  }

  LevelProof run(bool may_share_slots, Clock::time_point deadline) {
    bool has_gone_deep = true;
    const bool was_in_time = ends_before(deadline, [&] {
      attempt(0);
      if (may_share_slots && can_share_slots() && attempt(1)) {
        // Some time is left for the uniform shift.
        has_gone_deep = ends_before(Clock::now() + (deadline - Clock::now()) / 2, [&] {
          for (int depth = 2; attempt(depth);) ++depth;
        });
      }
      if (played_)
        uniform_ = statistics_.time("linear program", [&] { return program_->solve(true); });
    });
    if (!was_in_time || !has_gone_deep)
      obstacles_.emplace_back("time ran out during its game on levels");
    if (!played_ && obstacles_.empty())
      obstacles_.emplace_back("its game on levels gives no finite ratio");
    return {played_ ? evidence_of(*played_) : Evidence(), join(obstacles_, std::identity(), "; ")};
  }

 private:
  [[nodiscard]] bool can_share_slots() const {
    const auto is_in_step = [&](const LevelPart& part) {
      return part.shift.base == shift_.base && part.shift.shifts == shift_.shifts &&
             part.machine.terms.instance_class == InstanceClass::kEqual;
    };
    return parts_.size() > 1 && std::ranges::all_of(parts_, is_in_step);
  }

  // Says whether the bound has fallen by enough to try a larger game.
  bool attempt(int depth) {
    std::vector<LevelPart> parts;
    statistics_.time("games on levels",
                     [&] { parts = depth > 0 ? play_together(depth) : play_apart(); });
    if (parts.empty()) return false;
    LevelProgram program = statistics_.time("folding", [&] { return LevelProgram(parts); });
    statistics_.note("linear program",
                     fmt::format("{}, {}", counted(program.variables(), "variable"),
                                 counted(program.rows(), "row")));
    auto solution = statistics_.time("linear program", [&] { return program.solve(false); });
    const auto gains_one_in = [&](int many) {
      return solution && (!played_ || solution->ratio < played_->ratio * (1 - Number(1, many)));
    };
    if (played_ && !gains_one_in(kGainToKeep)) return false;
    const bool goes_on = gains_one_in(kGainToGoOn);
    parts_ = std::move(parts);
    program_ = std::move(program);
    played_ = std::move(solution);
    return goes_on;
  }

  // A part that cannot be followed is taken to earn nothing.
  std::vector<LevelPart> play_apart() {
    std::vector<LevelPart> parts;
    for (std::size_t index = 0; index < traced_.size(); ++index) {
      const TracedPart& traced = traced_[index];
      if (traced.share == 0) continue;
      try {
        LevelPart part(traced, traced.shift.value_or(shift_), 0, positive_weights_);
        for (Patterns patterns = part.least_patterns(); !part.play_on(patterns);) ++patterns.reach;
        parts.push_back(std::move(part));
      } catch (const Untraceable& error) {
        obstacles_.push_back(traced_.size() == 1 ? error.what()
                                                 : fmt::format("part {} is left out, since {}",
                                                               index + 1, error.what()));
      }
    }
    return parts;
  }

  std::vector<LevelPart> play_together(int depth) {
    std::vector<LevelPart> parts;
    Patterns patterns{depth};
    try {
      for (const LevelPart& apart : parts_) {
        parts.emplace_back(apart.traced, shift_, depth, positive_weights_);
        const auto [reach, modulus] = apart.rules.patterns;
        patterns.modulus = std::min(std::lcm(patterns.modulus, modulus), kLongestReach + 1);
        patterns.reach = std::max(patterns.reach, reach);
      }
      while (!std::ranges::all_of(parts, [&](LevelPart& part) { return part.play_on(patterns); }))
        ++patterns.reach;
    } catch (const Untraceable& error) {
      obstacles_.push_back(
          fmt::format("its parts are bounded one by one, since for one of them {}", error.what()));
      return {};
    }
    return parts;
  }

  [[nodiscard]] Evidence evidence_of(const LevelProgram::Solution& played) const {
    Evidence evidence;
    evidence.ratio = played.ratio;
    evidence.positive_weights = positive_weights_;
    if (uniform_) evidence.with_all_shifts = uniform_->ratio;
    evidence.levels = levels_json(parts_, program_.value(), played.values,
                                  uniform_ ? uniform_->values : Vector());
    return evidence;
  }

  std::span<const TracedPart> traced_;
  Statistics& statistics_;
  Shift shift_;  // for the plain parts
  bool positive_weights_ = false;
  std::vector<std::string> obstacles_;

  // Of the best attempt so far.
  std::vector<LevelPart> parts_;
  std::optional<LevelProgram> program_;
  std::optional<LevelProgram::Solution> played_;
  std::optional<LevelProgram::Solution> uniform_;
};

}  // namespace

LevelProof prove_on_levels(std::span<const TracedPart> parts, bool may_share_slots,
                           Clock::time_point deadline, Statistics& statistics) {
  return LevelProver(parts, statistics).run(may_share_slots, deadline);
}

}  // namespace gauntlet::bounding
