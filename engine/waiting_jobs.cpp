#include <algorithm>

#include <gauntlet/engine/waiting_jobs.hpp>

namespace gauntlet::detail {

void WaitingJobs::add(std::size_t branch, const Offer& job) {
  std::vector<Offer>& jobs = jobs_[branch];
  jobs.insert(std::ranges::lower_bound(jobs, job.id, {}, &Offer::id), job);
}

std::optional<Offer> WaitingJobs::take(std::size_t branch, Id id) {
  std::vector<Offer>& jobs = jobs_[branch];
  const auto found = std::ranges::lower_bound(jobs, id, {}, &Offer::id);
  if (found == jobs.end() || found->id != id) return std::nullopt;
  Offer job = std::move(*found);
  jobs.erase(found);
  return job;
}

bool WaitingJobs::drop_late(const Number& now) {
  bool any_left = false;
  for (std::vector<Offer>& jobs : jobs_) {
    std::erase_if(jobs, [&](const Offer& job) {
      return job.release != now && now + job.length > job.deadline;
    });
    any_left = any_left || !jobs.empty();
  }
  return any_left;
}

}  // namespace gauntlet::detail
