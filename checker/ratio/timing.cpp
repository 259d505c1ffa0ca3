#include "timing.hpp"

#include <algorithm>

#include <gauntlet/checker/checker.hpp>

namespace gauntlet::checker {
namespace {

constexpr std::size_t kMostGrains = 1000;
constexpr std::int64_t kFarthestLimit = 1'000'000'000;

}  // namespace

void set_gap(Differences& times, std::size_t a, std::size_t b, std::int64_t gap) {
  times.add({a, b, gap});
  times.add({b, a, -gap});
}

std::vector<Limit> read_zone(const Field& field) {
  std::vector<Limit> zone;
  for (const Field& entry : field.items()) {
    const List parts = entry.items(4);
    zone.push_back({parts[0].count(), parts[1].count(), parts[2].integer(), parts[3].flag()});
    if (std::abs(zone.back().most) > kFarthestLimit)
      throw Unreadable("has a zone wider than the limit of 10^9 grains");
  }
  return zone;
}

Timing::Timing(const Machine& machine, const Field& grains)
    : machine_(machine),
      grains_(static_cast<std::int64_t>(read_size(grains, kMostGrains))),
      period_(grains_ * static_cast<std::int64_t>(machine.period)) {
  if (grains_ == 0) grains.fail("is 0");
}

std::size_t Timing::window_clock(const Position& position, std::size_t window) const {
  return kKept + machine_.places[position.place].times + window;
}

Differences Timing::unknown_times(const Position& position) const {
  return Differences(window_clock(position, position.windows.size()) + 3);
}

// The limit is rounded up to whole grains.
void Timing::assume(Differences& times, const Node& fork, bool yes) const {
  Limit limit = yes ? Limit{fork.earlier, fork.later, 0, fork.strict}
                    : Limit{fork.later, fork.earlier, 0, !fork.strict};
  const mpq_class exact = (yes ? 0 - fork.gap : fork.gap).value() * grains_;
  mpz_class whole;
  mpz_cdiv_q(whole.get_mpz_t(), exact.get_num_mpz_t(), exact.get_den_mpz_t());
  if (whole > kFarthestLimit) return;
  limit.most = whole < -kFarthestLimit ? -kFarthestLimit : whole.get_si();
  limit.strict = limit.strict || exact != limit.most;
  times.add(limit);
}

std::int64_t Timing::gap_of(const Place::Alarm& alarm) const {
  const mpq_class gap = alarm.gap.value() * grains_;
  if (gap.get_den() != 1 || abs(gap) > kFarthestLimit)
    throw Fault("an alarm is not a whole number of grains after its time");
  return gap.get_num().get_si();
}

// An alarm needs a job that could still start, and lies on the grains. So every game ends.
std::optional<std::string> Timing::fault_in_plan(const Differences& times, const Move& move,
                                                 const Node& leaf) const {
  for (const Node::Start& start : leaf.starts) {
    if (!times.implies({start.end, kEnd, 0}) || !times.implies({kEnd, start.end, 0}) ||
        !times.implies({kEnd, start.deadline, 0}))
      return "starts a job that does not end when it says, or not in time";
  }
  const Place& next = machine_.places[leaf.place];
  if (move.kind != kWake || !next.alarm) return std::nullopt;
  const auto could_start = [&](const Place::Job& job) {
    return times.implies({kEnd, leaf.times[job.deadline - kKept], 0});
  };
  if (times.implies({kNow, leaf.times[next.alarm->clock - kKept], gap_of(*next.alarm), true}) &&
      std::ranges::any_of(next.jobs, could_start))
    return std::nullopt;
  return "sets an alarm that is not later, or while no job could start";
}

bool Timing::leads_into(Differences times, const Position& from, const Move& move,
                        const std::vector<std::size_t>& kept, const Position& to,
                        const std::vector<Limit>& zone) const {
  const Place& next = machine_.places[to.place];
  const std::size_t now = window_clock(from, from.windows.size());
  const std::size_t free = now + 1;
  const std::size_t latest = now + 2;
  const std::size_t tick = move.kind == kNextTick ? kNow : kTick;
  times.add({kNow, now, 0, move.kind == kInstantEnds || move.kind == kWake});
  if (to.mid_instant) times.add({now, kNow, 0});
  if (period_ != 0) times.add({now, tick, period_});
  for (const auto& interval : next.running) {
    if (interval) times.add({now, kept[interval->deadline - kKept], 0});
  }
  if (next.alarm && !to.mid_instant)
    times.add({now, kept[next.alarm->clock - kKept], gap_of(*next.alarm)});
  for (const Limit& limit :
       {Limit{now, free}, Limit{kFree, free}, Limit{now, latest}, Limit{kLatest, latest}})
    times.add(limit);
  if (move.occupies_schedule())
    times.add(machine_.has_jobs ? Limit{kNow, free, -grains_} : Limit{kDeadline, free});
  if (move.is_offer()) times.add({kDeadline, latest});

  std::vector<std::optional<std::size_t>> was{now,  kOrigin,      tick,  std::nullopt,
                                              free, std::nullopt, latest};
  if (to.mid_instant && !machine_.has_jobs) was[kOlder] = from.mid_instant ? kOlder : kLatest;
  was.insert(was.end(), kept.begin(), kept.end());
  for (std::size_t window = 0; window < from.windows.size(); ++window) {
    if (move.kind != kWindowCloses || window != move.leaf)
      was.emplace_back(window_clock(from, window));
  }
  if (move.has_slack()) was.emplace_back(kDeadline);
  for (std::size_t window = 0; window < to.windows.size(); ++window) {
    const std::size_t deadline = was[window_clock(to, window)].value();
    if (to.windows[window]) times.add({free, deadline, -grains_});
    if (!to.close_early) times.add({now, deadline});
  }
  spend_work(zone.size());
  return !times.is_possible() || std::ranges::all_of(zone, [&](const Limit& limit) {
    const auto a = was[limit.a];
    const auto b = was[limit.b];
    return a && b && times.implies({*a, *b, limit.most, limit.strict});
  });
}

}  // namespace gauntlet::checker
