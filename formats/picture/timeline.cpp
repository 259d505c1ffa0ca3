#include "timeline.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/formats/story.hpp>
#include <gauntlet/support/text.hpp>

#include "account.hpp"

namespace gauntlet::picture {

Run run_of(const Game& game, const Start& start) {
  const Offer offer = find_offer(game.sets, start.id);
  const Number time = start.time.value_or(offer.release);
  const Number end = time + offer.length;
  return {offer, time, end, end};
}

namespace {

std::vector<Run> runs_of(const Game& game, const std::vector<Start>& starts) {
  std::vector<Run> runs;
  for (const Start& start : starts) {
    Run next = run_of(game, start);
    if (!runs.empty()) runs.back().stop = min(runs.back().end, next.start);
    if (!runs.empty() && runs.back().stop == runs.back().start) runs.pop_back();
    runs.push_back(std::move(next));
  }
  return runs;
}

}  // namespace

void refuse_range(std::size_t rounds) {
  throw InputError(
      fmt::format("the game has rounds 1 to {}, none of them in the range asked for", rounds));
}

Timeline::Timeline(const Game& game, const std::optional<RoundRange>& excerpt)
    : has_jobs(std::ranges::any_of(game.sets, [](const Set& set) { return has_slack(set[0]); })),
      is_excerpt_(excerpt.has_value()),
      range_(excerpt.value_or(RoundRange())),
      limit_(game, is_excerpt_) {
  for (const std::vector<Start>& takes : game.score.takes) branches.push_back(runs_of(game, takes));
  if (game.rounds.empty()) {
    follow_instants(game);
  } else if (game.has_clock) {
    follow_clock(game);
    group_arrivals(game);
  } else {
    follow_rounds(game);
  }
  for (std::size_t next = 0; !game.has_clock && next < game.sets.size();) {
    const Offer first = game.sets[next][0];
    next += game.rounds.empty() ? 1 : game.rounds[releases.size()].sets;
    releases.emplace_back(first, game.sets[next - 1].last());
  }
  if (!game.rounds.empty()) drop_passing_takes();
  add_end(game);
  if (!game.rounds.empty()) tell_changes_of_optimum();
  if (is_excerpt_) keep_what_shows(game);
}

void Timeline::add_end(const Game& game) {
  if (is_cut_short) {
    steps.push_back({0, "And so on", "", "", "The game goes on beyond what is drawn here.",
                     steps.back().score, 0});
    scores.push_back(scores.back());
    return;
  }
  Step last;
  last.name = "End";
  gains = tell_gains(game.score);
  last.story = "Nothing more arrives, and what runs is completed. " + gains;
  add_step(last, game.optimum.value, game.score.expected_gain, Tally::kIfStopped);
  for (std::size_t branch = 0; branches.size() > 1 && branch < branches.size(); ++branch)
    scores.back().emplace_back(fmt::format("gain of branch {}", branch), game.score.gains[branch]);
}

// The saved schedule is one of the best, so it may differ even from that of the last round.
void Timeline::tell_changes_of_optimum() {
  std::vector<std::vector<const Run*>> taken(steps.size() + 2);
  std::vector<std::vector<const Run*>> given_up(taken.size());
  for (const auto& [run, from, until] : optimum) {
    taken[from].push_back(&run);
    given_up[until].push_back(&run);
  }
  for (std::size_t i = 0; i < steps.size(); ++i) {
    throw_if_interrupted();
    if (i + 1 == steps.size() && taken[i].empty() && given_up[i].empty()) break;
    for (auto* runs : {&taken[i], &given_up[i]}) std::ranges::sort(*runs, {}, &Run::start);
    steps[i].story += " " + tell_new_optimum(taken[i], given_up[i], has_jobs);
  }
}

void Timeline::choose_steps(std::size_t count) {
  if (range_.first < 1 || range_.first > std::min(range_.last, count)) refuse_range(count);
  skipped = range_.first - 1;
  played = count;
  is_cut_short = range_.last < count;
}

// As in a set, a take is not drawn if the branch dropped it for another of the same shape.
void Timeline::drop_passing_takes() {
  const auto shape_of = [&](const Run& run) {
    return std::ranges::lower_bound(releases, run.offer.id, {},
                                    [](const auto& release) { return release.second.id; });
  };
  for (std::vector<Run>& runs : branches) {
    std::vector<Run> kept;
    for (Run& run : runs) {
      if (!kept.empty() && kept.back().is_lost() && kept.back().offer.id != run.offer.id &&
          shape_of(kept.back()) == shape_of(run)) {
        kept.pop_back();
      }
      kept.push_back(std::move(run));
    }
    runs = std::move(kept);
  }
}

void Timeline::keep_what_shows(const Game& game) {
  const auto is_outside = [&](const Number& start, const Number& end) {
    return start > closings_.back() || end < openings.front();
  };
  std::erase_if(releases, [&](const std::pair<Offer, Offer>& release) {
    return is_outside(release.first.release, release.second.deadline);
  });
  std::erase_if(optimum, [&](const Tenure& it) { return is_outside(it.run.start, it.run.end); });
  limit_.add(releases.size() + (game.rounds.empty() ? optimum.size() : 0));
  for (std::vector<Run>& runs : branches) {
    std::erase_if(runs, [&](const Run& run) { return is_outside(run.start, run.end); });
    limit_.add(runs.size() + steps.size());
  }
}

std::size_t Timeline::step_of(const Number& time) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(closings_, time) - closings_.begin());
}

// No instance has a ratio below 1, so a step that seems to have one gives the cause instead.
void Timeline::add_step(Step step, const Number& best, const Number& expected_gain, Tally tally) {
  const bool is_bound = tally == Tally::kGainAtMost;
  const Ratio ratio(best, expected_gain);
  const bool is_behind = best < expected_gain;
  std::string verdict = fmt::format("ratio {}{}{}", is_bound ? "at least " : "", numeral(ratio),
                                    tally == Tally::kSoFar ? " so far" : "");
  if (is_behind) {
    verdict = is_bound ? "no ratio yet, since that counts jobs that may never run"
              : tally == Tally::kSoFar
                  ? "no ratio yet, since the optimum waits for what comes later"
                  : "no ratio, since the saved schedule is not the best";
  }
  const Numerals write(is_behind ? std::vector{best, expected_gain} : std::vector<Number>());
  step.score = fmt::format("Optimum {} against an expected gain of {}{}: {}", write(best),
                           is_bound ? "at most " : "", write(expected_gain), verdict);
  steps.push_back(std::move(step));
  scores.push_back(
      {{"optimum", best}, {is_bound ? "expected gain, at most" : "expected gain", expected_gain}});
  if (ratio.finite() && !is_behind)
    scores.back().emplace_back(is_bound ? "ratio, at least" : "ratio", *ratio.finite());
}

void Timeline::add_round(const RoundReview& round) {
  if (is_excerpt_) limit_.add(1);
  openings.push_back(round.first.release);
  closings_.push_back(round.last.release);
  add_step({0, fmt::format("Round {}", skipped + steps.size() + 1), tell_rule(round.rule),
            printable(round.rule.reason), tell_round(round), "", 0},
           round.optimum, round.expected_gain,
           round.clock && round.clock->gain_is_a_bound ? Tally::kGainAtMost : Tally::kIfStopped);
}

// Each round shows the best schedule of what has been released by then, and the end the saved one.
void Timeline::follow_rounds(const Game& game) {
  detail::RunningOptimum running;
  struct Entry {
    Id id;
    std::size_t since;
  };
  std::vector<Entry> shown;
  std::vector<Entry> next;
  // Both schedules ascend, so one pass finds what leaves and what enters.
  const auto show_schedule = [&](const std::vector<Id>& ids, std::size_t step) {
    next.clear();
    auto old = shown.begin();
    const auto retire_before = [&](Id id) {
      for (; old != shown.end() && old->id < id; ++old)
        optimum.push_back({run_of(game, {old->id, {}}), old->since, step});
    };
    for (const Id id : ids) {
      retire_before(id);
      const bool stays = old != shown.end() && old->id == id;
      if (!stays) limit_.add(1);
      next.push_back(stays ? *old++ : Entry{id, step});
    }
    retire_before(count_offers(game.sets));
    shown.swap(next);
  };

  choose_steps(game.rounds.size());
  const std::vector<RoundReview> rounds = review(game);
  const auto chosen =
      std::span(rounds).first(std::min(range_.last, rounds.size())).subspan(skipped);
  // Of what has ended by the first round that is drawn, nothing shows.
  const auto in_view = [&](std::vector<Id> ids) {
    const auto first = std::ranges::partition_point(
        ids, [&](Id id) { return find_offer(game.sets, id).deadline < chosen[0].first.release; });
    ids.erase(ids.begin(), first);
    return ids;
  };
  auto set = game.sets.begin();
  for (const RoundReview& round : chosen) {
    throw_if_interrupted();
    for (; set != game.sets.end() && set->first <= round.last.id; ++set) running.add(*set);
    std::vector<Id> schedule = running.schedule();
    std::ranges::reverse(schedule);
    show_schedule(in_view(std::move(schedule)), steps.size());
    add_round(round);
  }
  std::vector<Id> saved;
  for (const Start& start : game.optimum.schedule) saved.push_back(start.id);
  if (!is_cut_short) show_schedule(in_view(std::move(saved)), steps.size());
  show_schedule({}, steps.size() + 1);
}

// The optimum knows the future, so each step shows what its one schedule has started by then.
void Timeline::follow_instants(const Game& game) {
  if (!is_excerpt_) limit_.add(game.optimum.schedule.size());
  std::map<Number, Instant> instants;
  for (const Set& set : game.sets) instants[set.last().release].arrivals.push_back(&set);
  const std::vector<Run> best = runs_of(game, game.optimum.schedule);
  for (const Run& run : best) instants[run.start].of_optimum = &run;
  for (std::size_t branch = 0; branch < branches.size(); ++branch) {
    const Run* before = nullptr;
    for (const Run& run : branches[branch])
      instants[run.start].switches.push_back({branch, &run, std::exchange(before, &run)});
  }

  choose_steps(instants.size());
  Number best_so_far;
  Number gain_so_far;
  std::size_t number = 0;
  for (const auto& [time, instant] : instants) {
    if (++number > range_.last) break;
    if (instant.of_optimum != nullptr) best_so_far += instant.of_optimum->offer.weight;
    for (const auto& [branch, run, before] : instant.switches) {
      const Number lost = before != nullptr && before->is_lost() ? before->offer.weight : Number();
      gain_so_far += game.score.probabilities[branch] * (run->offer.weight - lost);
    }
    if (number <= skipped) continue;
    if (is_excerpt_) limit_.add(1);
    openings.push_back(time);
    closings_.push_back(time);
    add_step({0, fmt::format("Step {}", number), "", "",
              tell_instant(time, instant, branches.size(), has_jobs), "", 0},
             best_so_far, gain_so_far, Tally::kSoFar);
  }
  for (const Run& run : best) optimum.push_back({run, step_of(run.start), steps.size() + 1});
}

}  // namespace gauntlet::picture
