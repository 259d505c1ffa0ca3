// The steps that bound one player's ratio. `ratio` and `contest_ratio` each take them in their
// order.
#pragma once

#include <gauntlet/engine/progress.hpp>
#include <gauntlet/research/ratio/bounds.hpp>
#include <gauntlet/research/ratio/contest.hpp>
#include <gauntlet/research/ratio/narrowing.hpp>
#include <gauntlet/research/ratio/trace/cross_check.hpp>
#include <gauntlet/research/ratio/trace/parts.hpp>

namespace gauntlet::bounding {

class RatioRun {
 public:
  enum class Tracing { kDone, kImpossible, kOutOfTime };

  // A run in a contest has `is_beaten`, which is asked often during a proof.
  RatioRun(const PlayerRecipe& recipe, const RatioOptions& options, Searcher search,
           const Listener& listener, std::function<bool()> is_beaten = {});

  // Takes the steps, and reports, also after an interrupt.
  RatioBounds run(const std::function<void()>& steps);

  // Another candidate's worst case may be beyond the limits that hold for this one.
  void try_instance(const Instance& instance) {
    if (admits(terms(), instance)) findings_.try_instance(instance);
  }
  [[nodiscard]] const Terms& terms() const { return findings_.terms(); }
  Tracing prove();
  void search_real_player(Seconds seconds);

  [[nodiscard]] Ratio lower() const { return findings_.worst().ratio(); }
  // Why the bounds are open, unless a step has said so.
  void explain(std::string reason);
  // Of the contest. No further step is due.
  void drop_out();
  [[nodiscard]] bool has_dropped_out() const { return has_dropped_out_; }

 private:
  [[nodiscard]] bool is_in_contest() const { return is_beaten_ != nullptr; }
  RatioBounds report();
  // Empty if time runs out.
  std::optional<TracedPlayer> traced(Tracer& tracer, std::optional<std::size_t> most_offers,
                                     Clock::time_point deadline);
  std::optional<std::string> difference_from_player(const TracedPlayer& trace);
  void withdraw(std::string reason);
  void look_for_coin();
  // The end of the budget, unless that leaves less than this.
  [[nodiscard]] Clock::time_point end_but_after(Seconds least) const;
  [[nodiscard]] bool have_bounds_met() const;
  Aim aim_until(Clock::time_point deadline);
  [[nodiscard]] std::string tell_progress() const;
  [[nodiscard]] Clock::time_point deadline_for_parts() const;
  void combine_parts(const std::vector<TracedPart>& parts, Clock::time_point deadline);
  // These four throw Untraceable. The first is empty if time runs out.
  std::vector<TracedPart> traced_parts(Clock::time_point deadline);
  void prove_by_parts();
  Tracing prove_with_levels();
  Tracing prove_whole();
  void narrow_fully(const TracedPlayer& trace);
  void put_in_words(const Machine& machine, const Partition* closed,
                    const Partition* within_target);
  void bound_short_instances(Tracer& tracer);
  std::optional<Game> searched(const PlayerRecipe& recipe, Seconds seconds, std::size_t threads,
                               const Listener& listener = {});

  const PlayerRecipe& recipe_;
  const RatioOptions& options_;
  Searcher search_;
  std::function<bool()> is_beaten_;
  Seconds seconds_;
  Listener listener_;
  ProgressLine progress_;
  Statistics statistics_;
  Findings findings_;
  Clock::time_point start_;
  std::string failure_at_zero_;
  bool has_tried_parts_ = false;
  bool has_dropped_out_ = false;
  RatioBounds result_;
};

}  // namespace gauntlet::bounding
