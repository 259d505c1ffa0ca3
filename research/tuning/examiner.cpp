#include "examiner.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <gauntlet/engine/number/numeral.hpp>
#include <gauntlet/engine/number/rounding_up.hpp>
#include <gauntlet/engine/stop.hpp>
#include <gauntlet/research/tuning/isolated.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::tuning {
namespace {

constexpr Seconds kLongestTuning(1e9);
constexpr int kShortTurnsInBudget = 10;
// A longer search seldom finds more.
constexpr Seconds kLongestSearch(10);

}  // namespace

Examiner::Examiner(const RangedSpec& spec, const TuneOptions& options, bounding::Searcher search,
                   const Listener& listener, Field& field)
    : spec_(spec),
      options_(options),
      search_(std::move(search)),
      budget_(std::min(options.ratio.seconds, kLongestTuning)),
      threads_(options.ratio.threads == 0
                   ? static_cast<std::size_t>(tbb::this_task_arena::max_concurrency())
                   : options.ratio.threads),
      field_(field),
      progress_(listener) {}

void Examiner::examine(const std::vector<Point>& points, Turn turn,
                       const std::function<bool()>& should_end) {
  std::vector<Point> waiting;
  for (const Point& point : points) {
    const auto known = field_.all().find(point);
    const bool is_due = known == field_.all().end() || turn == Turn::kSecond ||
                        (turn == Turn::kInFull && known->second.dismissed);
    if (is_due && std::ranges::count(waiting, point) == 0) waiting.push_back(point);
  }
  std::size_t next = 0;
  const auto take_next = [&](std::size_t /*any*/) {
    throw_if_interrupted();
    std::unique_lock lock(mutex_);
    if (should_end()) return;
    const Point& point = waiting[next++];
    if (turn == Turn::kSecond) field_.give_second_turn(point);
    lock.unlock();
    take_turn(point, turn, turn == Turn::kSecond && waiting.size() == 1 ? threads_ : 1);
  };
  if (threads_ == 1 || waiting.size() <= 1) {
    for (std::size_t i = 0; i < waiting.size(); ++i) take_next(i);
  } else {
    const tbb::global_control allowance(tbb::global_control::max_allowed_parallelism, threads_);
    const auto alone =
        carrying_stop([&](std::size_t i) { tbb::this_task_arena::isolate([&] { take_next(i); }); });
    tbb::task_arena(static_cast<int>(threads_)).execute([&] {
      tbb::parallel_for(std::size_t{0}, waiting.size(), alone, tbb::simple_partitioner());
    });
  }
  throw_if_interrupted();
}

bounding::Contest Examiner::contest_for(const Point& point, Turn turn, Seconds allowed,
                                        bool is_isolated) {
  const std::scoped_lock lock(mutex_);
  bounding::Contest contest;
  contest.search = search_;
  const bounding::Terms terms = bounding::terms_for(options_.ratio);
  const bool has_free_weights =
      terms.instance_class == InstanceClass::kJobs || terms.has_free_weights_and_no_jobs();
  contest.instances = field_.instances_for(point, has_free_weights);
  // Without a proof so far, one is sought for each candidate, until that has cost too much.
  contest.seeks_proof =
      bounding::has_upper_bounds(terms) &&
      (field_.has_proof() || turn == Turn::kSecond || spent_without_proof_ < budget_ / 3);
  const Seconds longest = std::min(allowed / (turn == Turn::kSecond ? 2 : 4), kLongestSearch);
  contest.searches = {longest / 8};
  if (!field_.has_proof()) contest.searches.push_back(longest);
  const auto has_lost = [point, turn](const Incumbent& incumbent, const Ratio& lower,
                                      bool may_be_proved) {
    return turn != Turn::kInFull && (incumbent.is_proved || !may_be_proved) &&
           incumbent.stops(point, lower);
  };
  if (is_isolated) {
    contest.is_beaten = std::bind_front(has_lost, field_.incumbent());
  } else {
    contest.is_beaten = [this, has_lost](const Ratio& lower, bool may_be_proved) {
      const std::scoped_lock inner(mutex_);
      tell_progress();
      return has_lost(field_.incumbent(), lower, may_be_proved);
    };
  }
  tell_progress();
  return contest;
}

void Examiner::take_turn(const Point& point, Turn turn, std::size_t threads) {
  const Clock::time_point begun = Clock::now();
  const Seconds left = budget_ - (begun - start_);
  RatioOptions options = options_.ratio;
  options.threads = threads;
  options.seconds = budget_ / kShortTurnsInBudget;
  if (turn == Turn::kSecond) options.seconds = std::max(options.seconds, left * 2 / 3);
  const PlayerRecipe recipe = options_.recipe_of(spec_.at(point));
  const bounding::Contest contest =
      contest_for(point, turn, options.seconds, recipe.plugin_timeout.has_value());
  try {
    bounding::Contested result = contest_in_isolation(recipe, options, contest);
    const std::scoped_lock lock(mutex_);
    spent_without_proof_ += result.spent_on_proof / threads_;
    field_.record(point, std::move(result), contest);
  } catch (const HiddenCoin&) {
    throw;  // the other candidates may hide it better
  } catch (const PlayerError& error) {
    throw_if_interrupted();  // the signal may have reached the player too
    const std::scoped_lock lock(mutex_);
    field_.record_failure(point, recipe.name, error.what());
  }
}

void Examiner::tell_progress() {
  progress_.update([&] {
    std::string line = fmt::format("{} in {:.0f} s", counted(field_.all().size(), "candidate"),
                                   Seconds(Clock::now() - start_).count());
    const Candidate* best = field_.best();
    if (best == nullptr) return line;
    return fmt::format(
        "{}; ratio {} at {}", line,
        best->upper ? "at most " + decimal_above(*best->upper) : "at least " + numeral(best->lower),
        join(best->values, std::mem_fn(&Number::str)));
  });
}

}  // namespace gauntlet::tuning
