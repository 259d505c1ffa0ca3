#include "contest.hpp"

#include <gauntlet/engine/number/numeral.hpp>
#include <gauntlet/engine/threads.hpp>

#include "run.hpp"

namespace gauntlet::bounding {
namespace {

class Contestant {
 public:
  Contestant(const PlayerRecipe& recipe, const RatioOptions& options, const Contest& contest)
      : contest_(contest), run_(recipe, options, contest.search, {}, [this] {
          return contest_.is_beaten(run_.lower(), true);
        }) {}

  Contested compete() && {
    outcome_.bounds = run_.run([&] { take_steps(); });
    outcome_.was_beaten = run_.has_dropped_out();
    return std::move(outcome_);
  }

 private:
  bool drops_out(bool may_be_proved) {
    if (contest_.is_beaten(run_.lower(), may_be_proved)) run_.drop_out();
    return run_.has_dropped_out();
  }

  void take_steps() {
    for (const auto& instance : contest_.instances) {
      try {
        run_.try_instance(*instance);
      } catch (const PlayerError&) {
        // One that divides by a weight still has a ratio on positive weights.
        if (!has_weight_zero(*instance)) throw;
      }
      if (drops_out(contest_.seeks_proof)) return;
    }
    if (contest_.seeks_proof) {
      const Clock::time_point begun = Clock::now();
      const RatioRun::Tracing tracing = run_.prove();
      if (run_.has_dropped_out()) return;
      outcome_.spent_on_proof = Clock::now() - begun;
      if (tracing == RatioRun::Tracing::kDone) return;
      outcome_.is_untraceable = tracing == RatioRun::Tracing::kImpossible;
    } else {
      run_.explain(has_upper_bounds(run_.terms())
                       ? "no time was left to try a proof"
                       : "those are proved only for the classes " + tell_classes_with_bounds() +
                             ", and for no single weight function but unit and power:1");
    }
    for (const Seconds seconds : contest_.searches) {
      if (drops_out(false)) return;
      run_.search_real_player(seconds);
    }
  }

  const Contest& contest_;
  RatioRun run_;
  Contested outcome_;
};

}  // namespace

void check_ratio_budget(const RatioOptions& options) {
  if (!(options.seconds.count() > 0)) throw InputError("ratio needs more than 0 seconds");
  if (options.gap < Number::parse("1e-12")) {
    throw InputError(
        "the gap must be at least 1e-12, since a ratio is seldom attained exactly; it is " +
        numeral(options.gap));
  }
  check_threads(options.threads);
  terms_for(options);
}

Contested contest_ratio(const PlayerRecipe& recipe, const RatioOptions& options,
                        const Contest& contest) {
  return Contestant(recipe, options, contest).compete();
}

}  // namespace gauntlet::bounding
