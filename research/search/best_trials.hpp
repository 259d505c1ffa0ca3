// What a search has found: the highest ratio for each size of instance and weight function, with
// slack and without, and for each shape of a small one with slack.
#pragma once

#include <algorithm>
#include <bit>
#include <map>
#include <memory>
#include <tuple>

#include <gauntlet/engine/branches.hpp>
#include <gauntlet/engine/game.hpp>
#include <gauntlet/research/search/space.hpp>
#include <gauntlet/research/search/tunables.hpp>
#include <gauntlet/support/clock.hpp>

namespace gauntlet::searching {

// Counts of the jobs that are not very light.
struct Shape {
  std::size_t in_optimum = 0;
  std::size_t starts = 0;
  std::size_t with_slack = 0;

  auto operator<=>(const Shape&) const = default;
};

// An instance that has been played.
struct Trial {
  Space space;
  Instance instance;
  std::vector<Branches> answers;  // one for each offer
  Score score;
  Optimum optimum;
  Ratio ratio;
  // Which game of its evaluator it was, from 1, and when that ended.
  std::uint64_t game = 0;
  Clock::time_point time;

  [[nodiscard]] bool uses_slack() const {
    return space.kind == InstanceClass::kJobs && std::ranges::any_of(instance, has_slack);
  }
  [[nodiscard]] std::size_t size() const { return instance.size(); }
  [[nodiscard]] const Number& time_of(const Start& start) const {
    return start.time ? *start.time : instance[start.id].release;
  }
  // By all branches together.
  [[nodiscard]] std::size_t starts() const {
    std::size_t count = 0;
    for (const std::vector<Start>& takes : score.takes) count += takes.size();
    return count;
  }
  [[nodiscard]] Shape shape() const;
  // What each offer adds to the expected gain, and to the optimum, over the expected gain.
  [[nodiscard]] std::vector<double> shares_of_gain() const;
  [[nodiscard]] std::vector<double> shares_of_optimum() const;
  // Only to steer by: what is kept and reported follows the exact ratio.
  [[nodiscard]] double rough_ratio() const {
    return ratio.finite() ? ratio.finite()->to_double() : std::numeric_limits<double>::infinity();
  }
  // The ratio that is lower by this share of it. An infinite ratio stays infinite.
  [[nodiscard]] Ratio ratio_less(const Number& share) const {
    return {optimum.value * (1 - share), score.expected_gain};
  }
};

using TrialPtr = std::shared_ptr<const Trial>;

class BestTrials {
 public:
  // Says whether the trial is the new best: of equal ratios, the smaller or else the earlier.
  bool add(const TrialPtr& trial) {
    TrialPtr& held = shelves_[{shelf(trial->size()), trial->space.exponent, shape(*trial)}];
    if (held && !beats(*trial, *held)) return false;
    held = trial;
    if (best_ && !beats(*trial, *best_)) return false;
    best_ = trial;
    return true;
  }

  // Null until a trial is added.
  [[nodiscard]] const TrialPtr& best() const { return best_; }

  // Smallest first.
  [[nodiscard]] std::vector<TrialPtr> all() const {
    std::vector<TrialPtr> trials;
    trials.reserve(shelves_.size());
    for (const auto& entry : shelves_) trials.push_back(entry.second);
    return trials;
  }

 private:
  static bool beats(const Trial& a, const Trial& b) {
    const auto order = a.ratio <=> b.ratio;
    return std::is_gt(order) || (std::is_eq(order) && a.size() < b.size());
  }
  // Sizes that agree in their first three bits share a shelf, which bounds the memory.
  static std::size_t shelf(std::size_t size) {
    const std::size_t unit = std::max<std::size_t>(std::bit_floor(size) / 4, 1);
    return size / unit * unit;
  }

  // With slack, small instances that are played in different ways lead to different long ones.
  static Shape shape(const Trial& trial) {
    if (!trial.uses_slack()) return {};
    return trial.size() < kFewestJobsOfOneShape ? trial.shape() : Shape{.with_slack = 1};
  }

  std::map<std::tuple<std::size_t, int, Shape>, TrialPtr> shelves_;
  TrialPtr best_;
};

// When the best ratio last rose by more than a ten-thousandth.
struct Improvement {
  TrialPtr trial;
  std::uint64_t evaluation = 1;

  void note(const TrialPtr& other, std::uint64_t evaluations_before) {
    if (other && other->ratio_less(Number(1, 10'000)) > trial->ratio) {
      *this = {other, evaluations_before + other->game};
    }
  }
};

}  // namespace gauntlet::searching
