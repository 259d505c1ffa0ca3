// What the players of Chrobak, Jawor, Sgall and Tichy ask of a set of jobs.
#pragma once

#include <algorithm>

#include <gauntlet/engine/offer.hpp>

namespace gauntlet {

// Earliest deadline first. Equals keep their order, which for waiting jobs is by age.
class DeadlineQueue {
 public:
  explicit DeadlineQueue(std::vector<Offer> jobs) : jobs_(std::move(jobs)) {
    std::ranges::stable_sort(jobs_, {}, &Offer::deadline);
  }

  [[nodiscard]] bool empty() const { return jobs_.empty(); }
  [[nodiscard]] const Offer& first() const { return jobs_.front(); }

  // The jobs are flexible at a time if all of them could still be completed after idling for one
  // job's length. This is the last such time. There must be a job.
  [[nodiscard]] Number flexible_until() const {
    Number latest_start = jobs_.back().deadline;
    for (std::size_t i = jobs_.size(); i-- > 0;) {
      latest_start = min(latest_start, jobs_[i].deadline) - jobs_[i].length;
    }
    return latest_start - first().length;
  }

 private:
  std::vector<Offer> jobs_;
};

}  // namespace gauntlet
