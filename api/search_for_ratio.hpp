#pragma once

#include <gauntlet/api/ratio.hpp>
#include <gauntlet/api/search.hpp>
#include <gauntlet/research/ratio/terms.hpp>

namespace gauntlet {

inline void keep_within(const bounding::Terms& terms, SearchOptions& options) {
  options.instance_class = terms.has_jobs() ? InstanceClass::kJobs : terms.instance_class;
  if (!terms.has_jobs()) return;
  options.flexible = terms.flexible;
  options.tight_at_once = terms.simultaneous;
}

// The Searcher of `ratio` and `tune`.
inline Game search_for_ratio(const PlayerRecipe& recipe, const RatioOptions& budget,
                             const bounding::Terms& terms, const Listener& listener) {
  SearchOptions options;
  options.weight_function = budget.weight_function;
  keep_within(terms, options);
  options.seconds = budget.seconds;
  options.sliver = min(budget.gap / 4, options.sliver);
  options.threads = budget.threads;
  return search(recipe, options, listener).game;
}

}  // namespace gauntlet
