#include <algorithm>

#include <gauntlet/engine/optimum.hpp>
#include <gauntlet/research/search/decimals.hpp>
#include <gauntlet/research/search/jobs/changes.hpp>
#include <gauntlet/research/search/mutation.hpp>

namespace gauntlet::searching {
namespace {

class JobMoves {
 public:
  JobMoves(const Trial& trial, const Factors& factors, const Leaning& leaning, Dice& dice)
      : trial_(trial),
        leaning_(leaning),
        space_(trial.space),
        factors_(factors),
        dice_(dice),
        jobs_(trial.instance) {}

  Change make() {
    const std::size_t site = pick_site();
    do {
      at_ = std::min(site, jobs_.size() - 1);
      if (dice_.one_in(2)) at_ = neighbour();
      time_ = jobs_[at_].release;
      move();
      space_.repair(jobs_);
    } while (dice_.one_in(5));
    return {std::move(jobs_), time_};
  }

 private:
  void move() {
    Offer& job = jobs_[at_];
    const std::size_t kind = dice_.below(space_.flexible > 1 ? 22 : 20);
    if (kind < 6) return add();
    if (kind < 9) return loosen(job);
    if (kind < 11) return shift_release(job);
    if (kind < 13) return reweigh(job);
    if (kind < 14) return lengthen();
    if (kind < 15 || kind >= 20) return add_twin();
    if (kind < 16) return add_in_front();
    if (kind < 17) return shift_rest();
    if (kind < 18 && jobs_.size() > 1) {
      jobs_.erase(jobs_.begin() + static_cast<std::ptrdiff_t>(at_));
      return;
    }
    mutate_near_ties(jobs_, space_, dice_);
  }

  // Heavy jobs decide the ratio, so they are changed more often.
  std::size_t pick_site() {
    const std::size_t one = dice_.below(jobs_.size());
    const std::size_t other = dice_.below(jobs_.size());
    if (dice_.one_in(4)) return jobs_.size() - 1;
    return jobs_[one].weight > jobs_[other].weight ? one : other;
  }

  std::size_t neighbour() {
    const auto at = static_cast<std::int64_t>(at_);
    return dice_.between(std::max<std::int64_t>(at - 2, 0),
                         std::min<std::int64_t>(at + 2, std::ssize(jobs_) - 1));
  }

  // When a job nearby arrives, expires, or is started or completed by a branch or the optimum.
  Number event() {
    const Offer& job = trial_.instance[std::min(neighbour(), trial_.size() - 1)];
    std::vector<Number> times{job.release, job.deadline - 1};
    const auto add_starts = [&](const std::vector<Start>& starts) {
      for (const Start& start : starts) {
        if (start.id == job.id) times.push_back(trial_.time_of(start));
      }
    };
    add_starts(trial_.optimum.schedule);
    for (const std::vector<Start>& takes : trial_.score.takes) add_starts(takes);
    Number time = times[dice_.below(times.size())];
    if (dice_.one_in(6)) time = floor(time) + dice_.pick<Number>({0, 0, Number(1, 2)});
    return time + dice_.pick({0, 0, 0, 1, 1, 1, 1, -1, 2});
  }

  // At an event, or between it and the next time at which anything can happen.
  Number moment() {
    Number time = event();
    if (dice_.one_in(4) || !dice_.one_in(leaning_.moments_for_each_beside)) return time;
    const double side = dice_.pick({-1.0, 1.0});
    double room = 1;
    const auto keep_clear = [&](const Number& other) {
      const double distance = side * (other.to_double() - time.to_double());
      const double part = distance - std::floor(distance);
      if (part > kSmallest) room = std::min(room, part);
    };
    keep_clear(0);
    for (const Offer& job : jobs_) {
      if (job.release > time + 3 || job.deadline + 3 < time) continue;
      keep_clear(job.release);
      keep_clear(job.deadline);
    }
    const Number step = nearly(room * dice_.pick({0.02, 0.1, 0.4, 0.4}), 1);
    return side < 0 ? time - step : time + step;
  }

  void reweigh(Offer& job) {
    const double beside = dice_.pick({1 - kBesideFactor, 1 + kBesideFactor});
    const double other = jobs_[neighbour()].weight.to_double();
    space_.set(job, Trait::kWeight, nearly(other * factors_.at_random(dice_) * beside));
  }

  void loosen(Offer& job) {
    const Number last_start = dice_.one_in(3) ? end_of_all(jobs_) : moment();
    // Otherwise the limit would take the slack from the later job, which may be this one.
    if (space_.flexible < jobs_.size() && dice_.one_in(2)) {
      for (Offer& other : jobs_) {
        if (other.release <= job.release && other.deadline > job.release) {
          space_.set(other, Trait::kSlack, 0);
        }
      }
    }
    space_.set(job, Trait::kSlack, last_start - job.release);
  }

  void shift_release(Offer& job) {
    const Number deadline = job.deadline;
    const bool keeps_deadline = has_slack(job) && dice_.one_in(2);
    space_.set(job, Trait::kRelease, moment());
    time_ = job.release;
    if (keeps_deadline) space_.set(job, Trait::kSlack, deadline - 1 - job.release);
  }

  void shift_rest() {
    const Number delay = moment() - jobs_[at_].release;
    for (std::size_t i = dice_.one_in(3) ? 0 : at_; i < jobs_.size(); ++i) {
      space_.set(jobs_[i], Trait::kRelease, jobs_[i].release + delay);
    }
  }

  // Room is made by whole pairs of slots, which few players can tell.
  void insert(Offer job, Number release) {
    if (release < 0) {
      const Number delay = -2 * floor(release / 2);
      for (Offer& other : jobs_) space_.set(other, Trait::kRelease, other.release + delay);
      release += delay;
    }
    space_.set(job, Trait::kRelease, release);
    time_ = release;
    jobs_.insert(dice_.one_in(3) ? jobs_.begin() : jobs_.end(), std::move(job));
  }

  void add() {
    Offer job = space_.interval(0, 1);
    reweigh(job);
    if (dice_.one_in(8))
      space_.set(job, Trait::kWeight, nearly(job.weight.to_double() * kWeightOfFeather));
    const Number release = moment();
    if (dice_.one_in(leaning_.new_jobs_for_each_flexible)) {
      space_.set(job, Trait::kRelease, release);
      loosen(job);
    }
    insert(std::move(job), release);
  }

  void add_in_front() {
    at_ = 0;
    add();
  }

  void lengthen() {
    const std::size_t first = dice_.below(1 + dice_.below(4));
    const std::size_t period = 1 + dice_.below(1 + dice_.below(kLongestPattern));
    if (first + period >= jobs_.size()) return;
    if (jobs_[first + period].weight > kLargestGrowth * jobs_[first].weight ||
        jobs_[first + period].weight < jobs_[first].weight / 2)
      return;
    time_ = 0;
    jobs_ = with_earlier_rounds(jobs_, space_, first, period, dice_.pick({1, 1, 2, 4}));
  }

  // Other windows mostly grow by a length, so that the optimum has room for the twin too.
  void add_twin() {
    Offer twin = jobs_[at_];
    const double beside = dice_.pick({1 - kBesideFactor, 1 + kBesideFactor});
    space_.set(twin, Trait::kWeight, nearly(twin.weight.to_double() * beside));
    const Number release = twin.release + dice_.pick({0, 0, 1, -1});
    if (has_slack(twin)) space_.set(twin, Trait::kSlack, twin.deadline - 1 - release);
    insert(std::move(twin), release);
    if (dice_.one_in(3)) return;
    const bool delays = dice_.one_in(2);
    for (Offer& job : jobs_) {
      if (has_slack(job) || (job.release <= time_ && dice_.one_in(2))) {
        space_.set(job, Trait::kSlack, job.deadline - job.release);
      } else if (delays && job.release > time_) {
        space_.set(job, Trait::kRelease, job.release + 1);
      }
    }
  }

  const Trial& trial_;
  Leaning leaning_;
  const Space& space_;
  const Factors& factors_;
  Dice& dice_;
  Instance jobs_;
  std::size_t at_ = 0;
  Number time_;
};

}  // namespace

Change promising_change(const Trial& trial, const Factors& factors, const Leaning& leaning,
                        Dice& dice) {
  const bool wants_more_jobs = dice.one_in(3);
  for (int left = dice.one_in(4) ? 0 : kChangesDrawn;; --left) {
    Change change = JobMoves(trial, factors, leaning, dice).make();
    if (left == 0) return change;
    const Optimum optimum = offline_optimum(change.jobs);
    if (wants_more_jobs ? optimum.schedule.size() > trial.optimum.schedule.size()
                        : optimum.value > trial.optimum.value * Number(1001, 1000)) {
      return change;
    }
  }
}

Instance with_earlier_rounds(const Instance& jobs, const Space& space, std::size_t first,
                             std::size_t period, int rounds) {
  const Number step =
      max(1, floor(jobs[first + period].release - jobs[first].release + Number(1, 2)));
  const double growth = jobs[first + period].weight.to_double() / jobs[first].weight.to_double();
  const Number delay = 2 * ceil((rounds * step + 1) / 2);
  Instance longer;
  for (int back = rounds; back >= 0; --back) {
    for (std::size_t i = first; i < (back == 0 ? jobs.size() : first + period); ++i) {
      Number pace = step;
      if (i + period < jobs.size()) {
        const Number drift = jobs[i + period].release - jobs[i].release - step;
        pace += std::clamp(drift, -nearly(kEpsilon), nearly(kEpsilon));
      }
      Offer& job = longer.emplace_back(jobs[i]);
      space.set(job, Trait::kRelease, job.release + delay - back * pace);
      if (back > 0) {
        space.set(job, Trait::kWeight, nearly(job.weight.to_double() / std::pow(growth, back)));
      }
    }
  }
  return longer;
}

Number end_of_all(const Instance& jobs) {
  return std::ranges::max(jobs, {}, &Offer::deadline).deadline;
}

}  // namespace gauntlet::searching
