// `rand-lock`: two equally likely branches that never drop a job. An idle branch starts the job
// with the earliest deadline if its jobs are not flexible, or if it can take the lock that the two
// share, which it holds until that job is complete.
//
// A reconstruction of RandLock, in Chrobak, Jawor, Sgall and Tichy, "Online scheduling of
// equal-length jobs: randomization and restarts help" (2007). Ratio 5/3 on jobs of equal length and
// weight, without preemption.
//
// The rules are for whole times: jobs that are flexible until t are started at t + 1. Here times
// are rational, so a branch acts as it would on ever finer ticks. It starts the job at t, and goes
// on as if it were one tick late.
#pragma once

#include <array>

#include <gauntlet/engine/memory_list.hpp>
#include <gauntlet/players/deadline_queue.hpp>

namespace gauntlet {

class RandLock : public Player {
 public:
  [[nodiscard]] std::vector<Number> probabilities() const override { return {{1, 2}, {1, 2}}; }
  [[nodiscard]] bool plays_jobs() const override { return true; }

  Branches on_offer(const Offer& /*offer*/, Running /*running*/) override { return {}; }

  Plan on_wake(const Moment& moment) override {
    // Times that have passed would only make more states for `ratio`.
    for (std::optional<Tick>* until : {&busy_until_.front(), &busy_until_.back(), &locked_until_}) {
      if (*until <= Tick(moment.now, false)) until->reset();
    }
    Plan plan;
    for (const bool late : {false, true}) {
      for (std::size_t branch = 0; branch < busy_until_.size(); ++branch) {
        act(branch, {moment.now, late}, moment.waiting[branch], plan);
      }
    }
    return plan;
  }

  void list_memory(MemoryList& memory) const {
    memory.add("busy_until", busy_until_);
    memory.add("locked_until", locked_until_);
  }

 private:
  using Tick = std::pair<Number, bool>;  // a time, and whether it is the tick after that

  void act(std::size_t branch, const Tick& now, std::vector<Offer> jobs, Plan& plan) {
    if (busy_until_[branch] > now) return;
    const auto end_of = [&](const Offer& job) { return Tick(now.first + job.length, now.second); };
    std::erase_if(jobs, [&](const Offer& job) { return end_of(job) > Tick(job.deadline, false); });
    const DeadlineQueue queue(std::move(jobs));
    if (queue.empty()) return;
    if (const Number limit = queue.flexible_until(); now <= Tick(limit, false)) {
      if (locked_until_ > now) {
        if (now.second) plan.alarm = min(limit, plan.alarm.value_or(limit));
        return;
      }
      locked_until_ = end_of(queue.first());
    }
    busy_until_[branch] = end_of(queue.first());
    plan.starts.push_back({branch, queue.first().id});
  }

  std::array<std::optional<Tick>, 2> busy_until_;
  std::optional<Tick> locked_until_;
};

}  // namespace gauntlet
