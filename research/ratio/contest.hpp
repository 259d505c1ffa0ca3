// `ratio` for one of many candidates, which is dropped as soon as it cannot be the best.
#pragma once

#include <gauntlet/engine/listener.hpp>
#include <gauntlet/research/ratio/bounds.hpp>
#include <gauntlet/research/ratio/scope.hpp>

namespace gauntlet::bounding {

// Throws InputError.
void check_ratio_budget(const RatioOptions& options);

// The worst game that a search finds within this budget. It may open with any built-in adversary,
// so api/ supplies it.
using Searcher = std::function<Game(const PlayerRecipe&, const RatioOptions& budget, const Terms&,
                                    const Listener&)>;

struct Contest {
  Searcher search;
  // Played first, in order.
  std::vector<std::shared_ptr<const Instance>> instances;
  // Asked again and again.
  std::function<bool(const Ratio& lower, bool may_be_proved)> is_beaten;
  bool seeks_proof = true;
  // Searches of these lengths follow each other, if its code is not traced.
  std::vector<Seconds> searches;
};

struct Contested {
  RatioBounds bounds;  // only with has_upper_bounds is there a certificate
  bool was_beaten = false;
  bool is_untraceable = false;
  Seconds spent_on_proof{0};
};

// For any class. The options are not checked.
Contested contest_ratio(const PlayerRecipe& recipe, const RatioOptions& options,
                        const Contest& contest);

}  // namespace gauntlet::bounding
