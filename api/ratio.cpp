#include <algorithm>
#include <iostream>

#include <fmt/format.h>

#include <gauntlet/api/ratio.hpp>
#include <gauntlet/api/search_for_ratio.hpp>
#include <gauntlet/engine/stop.hpp>
#include <gauntlet/players/suitability.hpp>
#include <gauntlet/research/ratio/contest.hpp>
#include <gauntlet/research/ratio/run.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

void check_ratio_options(const RatioOptions& options) {
  if (!bounding::has_upper_bounds(bounding::terms_for(options))) {
    const bool is_function = !options.weight_function.empty();
    throw InputError(fmt::format(
        "upper bounds are proved for the classes {}, and for the weight functions unit and "
        "power:1. "
        "For {}, 'search' gives a lower bound{}",
        bounding::tell_classes_with_bounds(),
        is_function ? quote(options.weight_function) : name_of(options.instance_class).name,
        is_function ? ", and a bound for its whole class holds for it too" : ""));
  }
  bounding::check_ratio_budget(options);
}

}  // namespace

RatioBounds ratio(const PlayerRecipe& recipe, const RatioOptions& options,
                  const Listener& listener) {
  const StopScope stop(listener.stop);
  check_ratio_options(options);
  check_suitability(recipe, classes_around(options.instance_class), listener);
  bounding::RatioRun run(recipe, options, search_for_ratio, listener);
  RatioBounds bounds = run.run([&] {
    if (run.prove() != bounding::RatioRun::Tracing::kDone)
      run.search_real_player(std::max(bounding::kUsualSearch, options.seconds / 6));
  });
  if (options.stats) std::cerr << bounds.statistics;
  return bounds;
}

}  // namespace gauntlet
