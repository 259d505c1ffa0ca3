#pragma once

#include <gauntlet/api/ratio.hpp>
#include <gauntlet/api/search.hpp>
#include <gauntlet/research/ratio/terms.hpp>

namespace gauntlet {

// The Searcher of `ratio` and `tune`.
inline Game search_for_ratio(const PlayerRecipe& recipe, const RatioOptions& budget,
                             const bounding::Terms& terms, const Listener& listener) {
  SearchOptions options;
  options.instance_class = terms.instance_class;
  options.weight_function = budget.weight_function;
  if (terms.instance_class == InstanceClass::kJobs || terms.wakes()) {
    options.instance_class = InstanceClass::kJobs;
    options.flexible = terms.flexible;
    options.tight_at_once = terms.simultaneous;
  }
  options.seconds = budget.seconds;
  options.sliver = min(budget.gap / 4, options.sliver);
  options.threads = budget.threads;
  return search(recipe, options, listener).game;
}

}  // namespace gauntlet
