// What the referee and the class of instances demand of times, event by event.
//
// `Times` is a Zone while all games are explored, and a Timetable while one is laid out. A
// function that returns false has found that no times fit.
#pragma once

#include <gauntlet/research/ratio/class_rules.hpp>
#include <gauntlet/research/ratio/move.hpp>

namespace gauntlet::bounding {

// The whole number within a billionth of x, if there is one.
inline std::optional<Number> nearly_whole(const Number& x) {
  const Number whole = floor(x + Number(1, 2));
  return max(x - whole, whole - x) < Number(1, 1'000'000'000) ? std::optional(whole) : std::nullopt;
}

// In whole steps, rounded so as to let more pass.
template <class Times>
bool assume(Times& clocks, const TimeTest& test, const Terms& terms) {
  constexpr std::int64_t kFar = 1'000'000;
  const Number gap = test.gap * terms.resolution;
  if (gap < -kFar) return true;
  const Number whole = floor(min(gap, kFar));
  return clocks.require(test.later, test.earlier, static_cast<int>(whole.to_integer().value_or(0)),
                        test.strict || whole != gap);
}

// Whether no time passes after the event: more may come at its instant, until a wake-up or
// kInstantEnds.
inline bool stands_still_after(Event event, const Terms& terms) {
  if (terms.wakes()) return event == Event::kOffer || event == Event::kCompletion;
  return event == Event::kOffer && rules_of(terms.instance_class)->groups_by_instant();
}

// Bit i says that time i of the place is the deadline of something that runs.
inline std::uint32_t running_deadlines(const Place& place) {
  std::uint32_t times = 0;
  for (const auto& held : place.running) times |= held ? 1U << held->deadline : 0;
  return times;
}

// For the events at one position. At one instant windows close first, then the tick comes, branches
// complete in their order, offers arrive, and last the player is woken.
template <class Times>
class Rules final : private Clocks {
 public:
  Rules(const Terms& terms, Times& clocks, bool mid_instant = false, Windows windows = {})
      : terms_(terms),
        class_(*rules_of(terms.instance_class)),
        clocks_(clocks),
        mid_instant_(mid_instant),
        windows_(windows) {}

  void start(const Place& place) {
    clocks_.extend(kFirstKept);
    for (const std::size_t clock : {kOrigin, kTick}) require_gap(clock, kNow, 0);
    settle(place, {}, {Event::kTickComes});
  }

  // All but the comparisons on the way from `root`, if the player is asked, to the move's leaf.
  bool allow(const Place& place, const Move& move, std::size_t root) {
    if (move.event == Event::kInstantEnds) return true;
    for (std::size_t window = 0; window < windows_.open; ++window) {
      const std::size_t deadline = kFirstKept + place.times + window;
      if (move.event == Event::kWindowCloses && window == move.leaf)
        return has_closed(deadline, true);
      if (!has_closed(deadline, false)) return false;
    }
    if (move.event == Event::kTickComes) return require_gap(kNow, kTick, period());
    if (period() != 0 && !clocks_.require(kTick, kNow, -period(), true)) return false;
    if (move.occupies_schedule() && !clocks_.require(kNow, kOptimum, 0, false)) return false;
    if (move.event == Event::kScheduleStarts) return true;
    for (std::size_t branch = 0; branch < place.running.size(); ++branch) {
      const auto& held = place.running[branch];
      if (!held) continue;
      if (root == completion_root(branch)) return require_gap(kFirstKept + held->deadline, kNow, 0);
      if (!clocks_.require(kFirstKept + held->deadline, kNow, 0, true)) return false;
    }
    if (terms_.has_jobs()) require_gap(kEnd, kNow, terms_.resolution);
    if (move.event == Event::kOffer) return allow_offer(place, move);
    return mid_instant_ ||
           (place.alarm && require_gap(kNow, kFirstKept + place.alarm->time, place.alarm->steps));
  }

  // Moves on to `next`, which keeps these clocks, and lets any time pass in which nothing is due.
  bool settle(const Place& next, const std::vector<std::size_t>& kept, const Move& move) {
    const bool stands_still = stands_still_after(move.event, terms_);
    const std::size_t now = clocks_.extend(2);
    const std::size_t optimum = now + 1;
    const std::size_t tick = move.event == Event::kTickComes ? kNow : kTick;

    clocks_.require(now, kNow, 0, move.event == Event::kInstantEnds || move.event == Event::kWake);
    if (stands_still) clocks_.require(kNow, now, 0, false);
    // A later value of kOptimum only hinders the adversary, so it needs no upper bound.
    for (const std::size_t earlier : {now, std::size_t{kOptimum}})
      clocks_.require(optimum, earlier, 0, false);
    if (move.occupies_schedule()) {
      const bool is_job = terms_.has_jobs();
      clocks_.require(optimum, is_job ? kNow : kDeadline, is_job ? terms_.resolution : 0, false);
    }
    ClockSources sources(kFirstKept);
    class_.advance(*this, {now, move.event == Event::kOffer, mid_instant_}, sources);
    if (period() != 0 && !clocks_.require(tick, now, -period(), false)) return false;
    for (const auto& held : next.running) {
      if (held && !clocks_.require(kept[held->deadline], now, 0, false)) return false;
    }
    if (next.alarm && !stands_still &&
        !clocks_.require(kept[next.alarm->time], now, -next.alarm->steps, false))
      return false;

    sources[kNow] = now;
    sources[kOptimum] = optimum;
    if (terms_.reads_origin) sources[kOrigin] = kOrigin;
    if (period() != 0) sources[kTick] = tick;
    sources.insert(sources.end(), kept.begin(), kept.end());
    if (!keep_windows(move, now, optimum, sources)) return false;
    clocks_.rearrange(sources);
    return true;
  }

 private:
  std::size_t add() override { return clocks_.extend(1); }
  bool require(std::size_t later, std::size_t earlier, int gap, bool strict) override {
    return clocks_.require(later, earlier, gap, strict);
  }

  [[nodiscard]] int period() const { return terms_.period * terms_.resolution; }

  bool require_gap(std::size_t a, std::size_t b, int gap) {
    return clocks_.require(a, b, gap, false) && clocks_.require(b, a, -gap, false);
  }
  bool has_closed(std::size_t deadline, bool has) {
    const int gap = windows_.close_early ? terms_.resolution : 0;
    return has ? clocks_.require(kNow, deadline, -gap, windows_.close_early)
               : clocks_.require(deadline, kNow, gap, !windows_.close_early);
  }
  bool ends_by(std::size_t clock, bool does) {
    return does ? clocks_.require(clock, kDeadline, 0, false)
                : clocks_.require(kDeadline, clock, 0, true);
  }

  bool allow_offer(const Place& place, const Move& move) {
    if (!class_.allow_offer(*this, terms_, mid_instant_)) return false;
    if (terms_.has_jobs()) return ends_by(kEnd, move.slack == Slack::kNone);
    const std::uint32_t deadlines = terms_.shorter_is_heavier() ? running_deadlines(place) : 0;
    for (std::size_t time = 0; time < place.times; ++time) {
      if ((deadlines >> time & 1U) != 0 &&
          !ends_by(kFirstKept + time, (move.inside >> time & 1U) != 0))
        return false;
    }
    return true;
  }

  // The clocks of the windows stand just before `now`.
  bool keep_windows(const Move& move, std::size_t now, std::size_t optimum, ClockSources& sources) {
    std::vector<std::size_t> deadlines;
    for (std::size_t window = 0; window < windows_.open; ++window) {
      if (move.event != Event::kWindowCloses || window != move.leaf)
        deadlines.push_back(now - windows_.open + window);
    }
    if (move.slack != Slack::kNone) deadlines.push_back(kDeadline);
    const Windows next = windows_.after(move);
    for (std::size_t window = 0; window < deadlines.size(); ++window) {
      const bool is_in_time =
          next.owes(window) ? clocks_.require(deadlines[window], optimum, terms_.resolution, false)
                            : next.close_early || clocks_.require(deadlines[window], now, 0, false);
      if (!is_in_time) return false;
      sources.emplace_back(deadlines[window]);
    }
    return true;
  }

  const Terms& terms_;
  const ClassRules& class_;
  Times& clocks_;
  bool mid_instant_;
  Windows windows_;
};

// The clocks that a place keeps, for an event that changes none.
inline std::vector<std::size_t> kept_clocks(const Place& place) {
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < place.times; ++i) kept.push_back(kFirstKept + i);
  return kept;
}

}  // namespace gauntlet::bounding
