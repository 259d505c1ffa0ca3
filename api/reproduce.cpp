#include <algorithm>

#include <fmt/core.h>

#include <gauntlet/api/reproduce.hpp>

namespace gauntlet {

std::vector<Finding> reproduce(const Listener& listener) {
  std::vector<Experiment> experiments = upper_bound_experiments();
  std::ranges::move(lower_bound_experiments(), std::back_inserter(experiments));
  std::ranges::move(proof_experiments(), std::back_inserter(experiments));
  ProgressLine progress(listener);
  std::vector<Finding> findings;
  for (const Experiment& experiment : experiments) {
    progress.update(
        [&] { return fmt::format("row {} of {}", findings.size() + 1, experiments.size()); });
    findings.push_back(experiment());
  }
  return findings;
}

bool all_agree(const std::vector<Finding>& findings) {
  return std::ranges::all_of(findings, &Finding::agrees);
}

}  // namespace gauntlet
