#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/answers.hpp>
#include <gauntlet/engine/cursor.hpp>
#include <gauntlet/engine/number/numeral.hpp>
#include <gauntlet/engine/referee.hpp>

namespace gauntlet {
namespace {

constexpr std::uint64_t kOffersBetweenReports = 1024;
// Alarms at ever closer times would otherwise keep a game from ending.
constexpr std::uint64_t kMostWakesWithoutEvent = 100'000;
constexpr std::uint64_t kMarkOfWakeStart = std::uint64_t{1} << 63U;

template <class Offers>
Score replay_all(Player& player, const Offers& offers, const Watcher& watcher) {
  Referee referee(player, watcher);
  for (const auto& offer : offers) referee.offer(offer);
  return referee.finish();
}

}  // namespace

Referee::Referee(Player& player, Watcher watcher)
    : player_(player),
      watcher_(std::move(watcher)),
      plays_jobs_(player.plays_jobs()),
      score_{checked_probabilities(player), {}, 0, {}, 0},
      running_(score_.probabilities.size()),
      ends_(running_.size()),
      waiting_(running_.size()) {
  score_.gains.resize(running_.size());
  score_.takes.resize(running_.size());
}

void Referee::offer(const Offer& offer) {
  throw_if_interrupted();  // an answer may take long
  if (offer.id % kOffersBetweenReports == 0) report_progress(offer.id);
  advance_to(offer.release);
  const Branches answer = player_.on_offer(offer, running_);
  if (answer != last_answer_) note_change(offer.id, answer);
  for (const std::size_t branch : answer) start(branch, offer);
  if (!plays_jobs_) return;
  for (std::size_t branch = 0; branch < running_.size(); ++branch) {
    if (!answer.contains(branch)) waiting_.add(branch, offer);
  }
  wake_due_ = true;
  wakes_without_event_ = 0;
}

void Referee::offer(const Set& set) {
  if (watcher_.before_set) watcher_.before_set(set);
  if (set.count == 1) return offer(set[0]);
  offer(set, {set.first, set.end()});
}

void Referee::announce_raise(const Set& longest) const {
  const auto& hear = watcher_.before_raise ? watcher_.before_raise : watcher_.before_set;
  if (hear) hear(longest);
}

Id Referee::offer(const Set& set, const detail::Portion& portion) {
  advance_to(set.releases[portion.first - set.first]);
  set_first_ = set.first;
  set_end_ = set.end();
  if (!plays_jobs_ && detail::Cursor::suits(set)) return offer_at_speed(set, portion);
  const bool may_end_early = !portion.until.empty();
  for (Id id = portion.first; id < portion.end; ++id) {
    if (may_end_early) ran_before_ = running_;
    offer(set[id - set.first]);
    if (!may_end_early) continue;
    close_instant();  // a player of jobs may take the offer when it is woken
    if (is_run_by(portion.until, id)) return id + 1;
  }
  return portion.end;
}

// Nothing completes during a set, so the clock and the record can wait until the portion's end.
Id Referee::offer_at_speed(const Set& set, const detail::Portion& portion) {
  detail::tell_if_host(player_, set, portion);
  auto* const repeater = dynamic_cast<detail::Repeater*>(&player_);
  const auto ask = [&player = player_](const Offer& offer, Running running) {
    return player.on_offer(offer, running);
  };
  const std::span<std::optional<Offer>> running = running_;
  detail::Cursor cursor(set, running, portion.first);
  const Offer& offer = cursor.offer();
  Id last = portion.end - 1;
  const auto hear = [&](Branches answer) {
    if (answer.meets(portion.until)) [[unlikely]] {
      ran_before_ = running_;
      last = offer.id;
    }
    take_within_set(offer, answer);
  };
  hear(ask(offer, running));
  while (offer.id < last) {
    report_progress(offer.id);
    for (const Id pause = offer.id + kOffersBetweenReports; offer.id < std::min(last, pause);) {
      const Id stop = std::min(last, pause);
      const Branches answer = repeater != nullptr ? repeater->repeat(cursor, last_answer_, stop)
                                                  : cursor.repeat(last_answer_, stop, ask);
      if (answer != last_answer_) hear(answer);
    }
  }
  now_ = offer.release;
  for (std::size_t branch = 0; branch < running.size(); ++branch) {
    if (!running[branch] || !set.contains(running[branch]->id)) continue;
    ends_[branch] = running[branch]->deadline;
    std::vector<Start>& takes = score_.takes[branch];
    if (!takes.empty() && set.contains(takes.back().id)) takes.pop_back();
    takes.push_back({running[branch]->id, std::nullopt});
  }
  return last + 1;
}

bool Referee::is_run_by(Branches branches, Id id) const {
  Branches runners;
  for (std::size_t branch = 0; branch < running_.size(); ++branch) {
    if (running_[branch] && running_[branch]->id == id) runners.add(branch);
  }
  return runners.meets(branches);
}

void Referee::take_within_set(const Offer& offer, Branches answer) {
  if (answer != last_answer_) note_change(offer.id, answer);
  for (const std::size_t branch : answer) running_[branch] = offer;
}

void Referee::note_change(Id id, Branches answer) {
  check_answer(answer, running_.size());
  digest_.add(id);
  digest_.add(answer.bits());
  last_answer_ = answer;
}

void Referee::start(std::size_t branch, const Offer& offer) {
  if (plays_jobs_ && running_[branch]) waiting_.add(branch, *running_[branch]);
  running_[branch] = offer;
  ends_[branch] = *now_ + offer.length;
  record_start(branch);
}

void Referee::record_start(std::size_t branch) {
  const Offer& offer = *running_[branch];
  std::vector<Start>& takes = score_.takes[branch];
  if (offer.id < set_end_ && offer.id >= set_first_ && !takes.empty() &&
      takes.back().id >= set_first_) {
    takes.pop_back();
  }
  takes.push_back(start_at(offer, *now_));
}

void Referee::advance_to(const Number& time) {
  if (now_ && time <= *now_) {
    if (time < *now_) throw std::invalid_argument("offers must come in order of release");
    return;
  }
  pass_time(&time);
  now_ = time;
  complete_due();
}

// Handles every event before `limit`, or all that are left.
void Referee::pass_time(const Number* limit) {
  close_instant();
  for (const Number* event = next_event();
       event != nullptr && (limit == nullptr || *event < *limit); event = next_event()) {
    now_ = *event;
    complete_due();
    close_instant();
  }
}

const Number* Referee::next_event() const {
  const Number* earliest = alarm_ ? &*alarm_ : nullptr;
  for (std::size_t branch = 0; branch < running_.size(); ++branch) {
    if (running_[branch] && (earliest == nullptr || ends_[branch] < *earliest)) {
      earliest = &ends_[branch];
    }
  }
  return earliest;
}

void Referee::complete_due() {
  if (alarm_ && *alarm_ == *now_) wake_due_ = true;
  for (std::size_t branch = 0; branch < running_.size(); ++branch) {
    if (!running_[branch] || ends_[branch] > *now_) continue;
    score_.gains[branch] += running_[branch]->weight;
    player_.on_done(branch, *running_[branch]);
    running_[branch].reset();
    ends_[branch] = 0;  // as the tracer has it
    wake_due_ = plays_jobs_;
    wakes_without_event_ = 0;
  }
}

void Referee::close_instant() {
  if (!std::exchange(wake_due_, false)) return;
  alarm_.reset();
  if (!waiting_.drop_late(*now_)) return;
  if (++wakes_without_event_ > kMostWakesWithoutEvent) {
    throw PlayerError(fmt::format("the player set {} alarms in a row with no arrival or completion",
                                  kMostWakesWithoutEvent));
  }
  throw_if_interrupted();
  follow(player_.on_wake({*now_, running_, ends_, waiting_.by_branch()}));
}

void Referee::follow(const Plan& plan) {
  Branches started;
  for (const auto& [branch, id] : plan.starts) {
    if (branch >= running_.size()) refuse_branch(branch, running_.size());
    if (started.contains(branch)) {
      throw PlayerError(
          fmt::format("at time {} the player gave branch {} two jobs", numeral(*now_), branch));
    }
    started.add(branch);
    const std::optional<Offer> job = waiting_.take(branch, id);
    if (!job) {
      throw PlayerError(fmt::format(
          "at time {} the player started job {} on branch {}, where it does not wait: it has not "
          "arrived, is running, is complete, or can no longer meet its deadline",
          numeral(*now_), id, branch));
    }
    start(branch, *job);
  }
  for (const std::size_t branch : started) {
    digest_.add(running_[branch]->id | kMarkOfWakeStart);
    digest_.add(branch);
  }
  if (plan.alarm && *plan.alarm <= *now_) {
    throw PlayerError(fmt::format("at time {} the player set an alarm for {}, which is not later",
                                  numeral(*now_), numeral(*plan.alarm)));
  }
  alarm_ = plan.alarm;
}

Score Referee::finish() {
  pass_time(nullptr);
  player_.on_end();
  score_.expected_gain = expectation(score_.probabilities, score_.gains);
  score_.digest = digest_.value();
  return std::move(score_);
}

Number Referee::expected_standing() const {
  std::vector<Number> standing = score_.gains;
  for (std::size_t branch = 0; branch < running_.size(); ++branch) {
    if (running_[branch]) standing[branch] += running_[branch]->weight;
  }
  return expectation(score_.probabilities, standing);
}

void Referee::report_progress(std::uint64_t offers) const {
  throw_if_interrupted();
  if (watcher_.on_progress) watcher_.on_progress(offers);
}

Score replay(Player& player, const Instance& instance, const Watcher& watcher) {
  return replay_all(player, instance, watcher);
}

Score replay(Player& player, std::span<const Set> sets, const Watcher& watcher) {
  return replay_all(player, sets, watcher);
}

}  // namespace gauntlet
