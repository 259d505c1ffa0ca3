#include <algorithm>
#include <queue>

#include <gauntlet/engine/crowding.hpp>

namespace gauntlet {

std::size_t most_flexible_at_once(const Instance& jobs) {
  std::priority_queue<Number, std::vector<Number>, std::greater<>> deadlines;
  std::size_t most = 0;
  for (const Offer& job : jobs) {
    if (!has_slack(job)) continue;
    while (!deadlines.empty() && deadlines.top() <= job.release) deadlines.pop();
    deadlines.push(job.deadline);
    most = std::max(most, deadlines.size());
  }
  return most;
}

std::size_t most_tight_at_once(const Instance& jobs) {
  std::size_t most = 0;
  std::size_t now = 0;
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    if (i > 0 && jobs[i - 1].release < jobs[i].release) now = 0;
    if (!has_slack(jobs[i])) most = std::max(most, ++now);
  }
  return most;
}

}  // namespace gauntlet
