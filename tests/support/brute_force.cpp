#include "brute_force.hpp"

#include <set>

namespace gauntlet::test {
namespace {

Number best_from(const Instance& instance, std::vector<bool>& used, const Number& free) {
  Number best;
  for (const Offer& job : instance) {
    if (used[job.id] || job.deadline <= free) continue;
    const Number end = max(free, job.release) + job.length;
    if (end > job.deadline) continue;
    used[job.id] = true;
    best = max(best, job.weight + best_from(instance, used, end));
    used[job.id] = false;
  }
  return best;
}

}  // namespace

Number brute_force_optimum(const Instance& instance) {
  std::vector<bool> used(instance.size());
  return instance.empty() ? 0 : best_from(instance, used, instance[0].release);
}

std::optional<Number> schedule_weight(const Instance& instance,
                                      const std::vector<Start>& schedule) {
  Number weight;
  std::optional<Number> free;
  std::set<Id> used;
  for (const Start& entry : schedule) {
    const Offer& job = instance.at(entry.id);
    const Number start = entry.time.value_or(job.release);
    if (start < job.release || (free && start < *free) || start + job.length > job.deadline ||
        !used.insert(job.id).second) {
      return std::nullopt;
    }
    free = start + job.length;
    weight += job.weight;
  }
  return weight;
}

}  // namespace gauntlet::test
