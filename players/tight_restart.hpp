// `tight-restart`: one branch, which starts the job with the earliest deadline whenever it is idle.
// A candidate is a job that cannot wait for the running one to end. The branch drops its job for
// the candidate with the earliest deadline, if its jobs were flexible when that job started, and
// still are with that job and without the candidates.
//
// A reconstruction of TightRestart, in Chrobak, Jawor, Sgall and Tichy, "Online scheduling of
// equal-length jobs: randomization and restarts help" (2007). Ratio 3/2 on jobs of equal length and
// weight.
#pragma once

#include <gauntlet/engine/memory_list.hpp>
#include <gauntlet/players/deadline_queue.hpp>

namespace gauntlet {

class TightRestart : public Player {
 public:
  [[nodiscard]] bool plays_jobs() const override { return true; }

  Branches on_offer(const Offer& /*offer*/, Running /*running*/) override { return {}; }

  Plan on_wake(const Moment& moment) override {
    if (!moment.running[0]) {
      const DeadlineQueue queue(moment.waiting[0]);
      may_drop_ = moment.now <= queue.flexible_until();
      return start_first(queue);
    }
    if (!may_drop_) return {};
    std::vector<Offer> candidates;
    std::vector<Offer> others{*moment.running[0]};
    for (const Offer& job : moment.waiting[0]) {
      (moment.ends[0] + job.length > job.deadline ? candidates : others).push_back(job);
    }
    if (candidates.empty() || moment.now > DeadlineQueue(others).flexible_until()) return {};
    may_drop_ = false;  // jobs with a candidate among them are not flexible
    return start_first(DeadlineQueue(candidates));
  }

  void list_memory(MemoryList& memory) const { memory.add("may_drop", may_drop_); }

 private:
  static Plan start_first(const DeadlineQueue& queue) { return {{{0, queue.first().id}}, {}}; }

  bool may_drop_ = false;
};

}  // namespace gauntlet
