#include "unknown_referee.hpp"

#include <algorithm>

namespace gauntlet::bounding {
namespace {

Form clock_form(std::size_t clock, const Number& offset = 0) {
  return Form::of({Variable::kTime, clock}, offset);
}

class UnknownReferee {
 public:
  UnknownReferee(const Terms& terms, std::span<const Seat> seats, PlayerState& state,
                 CaseOracle& oracle)
      : terms_(terms), seats_(seats), state_(state), queue_(state.queue), oracle_(oracle) {}

  Leaf handle(std::size_t root) && {
    for (const auto& held : state_.running) {
      if (held) oracle_.learn_interval(*held);
    }
    queue_.alarm.reset();
    const bool is_wake = root == completion_root(state_.running.size());
    if (root == kOfferRoot) {
      offer();
    } else if (is_wake) {
      wake();
    } else {
      complete(root - completion_root(0));
    }
    drop_spent_jobs(is_wake);
    if (is_wake) choose_alarm();
    return std::move(leaf_);
  }

 private:
  bool is_before(const Form& a, const Form& b) { return oracle_.is_less({a}, {b}); }

  [[nodiscard]] UnknownOffer arriving(bool has_slack) const {
    const std::size_t index = oracle_.weights() - 1;
    const Form weight =
        terms_.has_unit_weights()
            ? Form{{}, 1}
            : Form::of({terms_.has_levels ? Variable::kUnrounded : Variable::kWeight, index});
    if (terms_.weighs_lengths()) {
      const Form length = with_kind(weight, Variable::kLength);
      return {clock_form(kNow), clock_form(kDeadline), length,
              terms_.has_hinge() ? weight : length};
    }
    if (has_slack) {
      const Variable release{terms_.keeps_releases ? Variable::kTime : Variable::kRelease, kNow};
      return {Form::of(release), clock_form(kDeadline), {{}, 1}, weight};
    }
    const std::optional<int> length = rules_of(terms_.instance_class)->length();
    const Form release = length ? clock_form(kDeadline, -*length) : clock_form(kNow);
    return {release, clock_form(kDeadline), plus_multiple(clock_form(kDeadline), -1, release),
            weight};
  }

  [[nodiscard]] std::span<const std::optional<UnknownOffer>> running_at(const Seat& seat) const {
    return std::span(state_.running).subspan(seat.first, seat.branches);
  }

  Reply call(std::size_t part, const Call& call) {
    Reply reply = seats_[part].subject->call(state_.parts[part], call, oracle_);
    state_.parts[part] = std::move(reply.recollection);
    if (terms_.wakes() && seats_[part].subject->plays_jobs())
      queue_.sleepers[part] = {!call.moment, reply.alarm};
    return reply;
  }

  void start(std::size_t branch, const JobQueue::Job& job, std::optional<std::size_t> number) {
    state_.running[branch] = job.offer;
    if (!terms_.has_jobs()) return;
    queue_.ends[branch] = job.is_tight ? job.offer.deadline : clock_form(kEnd);
    queue_.running[branch] = (job.open >> branch & 1U) != 0 ? number : std::nullopt;
  }

  void offer() {
    const bool has_slack =
        terms_.flexible > 0 && is_before(clock_form(kEnd), clock_form(kDeadline));
    JobQueue::Job job{arriving(has_slack), 0, !has_slack};
    oracle_.learn_interval(job.offer);
    for (std::size_t part = 0; part < seats_.size(); ++part) {
      const Seat& seat = seats_[part];
      for (std::size_t own = 0; own < seat.branches && seat.subject->plays_jobs(); ++own)
        job.open |= std::uint64_t{1} << (seat.first + own);
      for (const std::size_t own : call(part, {std::nullopt, job.offer, running_at(seat)}).takers) {
        start(seat.first + own, job, queue_.jobs.size());
        leaf_.takers.add(seat.first + own);
      }
    }
    if (terms_.wakes()) queue_.jobs.push_back(std::move(job));
  }

  void complete(std::size_t branch) {
    std::size_t part = 0;
    while (seats_[part].first + seats_[part].branches <= branch) ++part;
    call(part,
         {branch - seats_[part].first, std::exchange(state_.running[branch], {}).value(), {}});
    if (!terms_.has_jobs()) return;
    queue_.ends[branch] = {};
    if (const auto job = std::exchange(queue_.running[branch], {}))
      queue_.jobs[*job].open &= ~(std::uint64_t{1} << branch);
  }

  // A tight job is only kept for the instant of its release.
  void close_late_jobs() {
    for (JobQueue::Job& job : queue_.jobs) {
      if (job.open != 0 && !job.is_tight && is_before(job.offer.deadline, clock_form(kNow, 1)))
        job.open = 0;
    }
  }

  [[nodiscard]] std::vector<std::vector<std::size_t>> waiting_at(const Seat& seat) const {
    std::vector<std::vector<std::size_t>> waiting(seat.branches);
    for (std::size_t own = 0; own < seat.branches; ++own) {
      const std::size_t branch = seat.first + own;
      for (std::size_t job = 0; job < queue_.jobs.size(); ++job) {
        if ((queue_.jobs[job].open >> branch & 1U) != 0 && queue_.running[branch] != job)
          waiting[own].push_back(job);
      }
    }
    return waiting;
  }
  [[nodiscard]] bool has_waiting(const Seat& seat) const {
    return !std::ranges::all_of(waiting_at(seat), &std::vector<std::size_t>::empty);
  }

  void wake() {
    close_late_jobs();
    for (std::size_t part = 0; part < seats_.size(); ++part) {
      const JobQueue::Sleeper sleeper = queue_.sleepers[part];
      if (!sleeper.is_due && (!sleeper.alarm || is_before(clock_form(kNow), *sleeper.alarm)))
        continue;
      queue_.sleepers[part] = {};
      if (has_waiting(seats_[part])) wake_part(part);
    }
  }

  void wake_part(std::size_t part) {
    const Seat& seat = seats_[part];
    UnknownMoment moment{clock_form(kNow),
                         std::span(queue_.ends).subspan(seat.first, seat.branches),
                         {},
                         waiting_at(seat),
                         std::span(queue_.running).subspan(seat.first, seat.branches)};
    for (const JobQueue::Job& job : queue_.jobs) moment.jobs.push_back(job.offer);
    const Reply reply = call(part, {std::nullopt, {}, running_at(seat), moment});
    auto job = reply.jobs.begin();
    for (const std::size_t own : reply.takers) {
      start(seat.first + own, queue_.jobs[*job], *job);
      leaf_.starts.emplace_back(seat.first + own, *job++);
    }
    if (reply.alarm) queue_.sleepers[part].alarm = checked_alarm(*reply.alarm);
  }

  Form checked_alarm(const Form& alarm) {
    const bool is_plain =
        !alarm.is_weight() && alarm.terms.size() == 1 && alarm.terms.begin()->second == 1;
    if (!alarm.is_constant() && !is_plain)
      throw Untraceable("it sets an alarm that is not just one time plus a constant");
    if (!is_before(clock_form(kNow), alarm))
      throw FailsInSomeCase("in some case it sets an alarm that is not later than the present");
    oracle_.need_steps_for(alarm.constant);
    return is_plain ? alarm : clock_form(kOrigin, alarm.constant);
  }

  void drop_spent_jobs(bool ends_instant) {
    if (!ends_instant) close_late_jobs();
    const std::vector<JobQueue::Job> jobs = std::exchange(queue_.jobs, {});
    std::vector<std::optional<std::size_t>> numbers(jobs.size());
    for (std::size_t job = 0; job < jobs.size(); ++job) {
      if (jobs[job].open == 0 || (jobs[job].is_tight && ends_instant)) continue;
      numbers[job] = queue_.jobs.size();
      queue_.jobs.push_back(jobs[job]);
      leaf_.jobs.push_back(job);
    }
    if (queue_.jobs.size() == jobs.size()) return;
    for (std::optional<std::size_t>& job : queue_.running) job = job ? numbers[*job] : job;
    for (std::size_t part = 0; part < seats_.size(); ++part) {
      Subject& subject = *seats_[part].subject;
      if (subject.plays_jobs())
        state_.parts[part] = subject.keep_jobs(state_.parts[part], leaf_.jobs);
    }
  }

  // While nothing waits an alarm wakes nobody, and whatever comes to wait replaces it.
  void choose_alarm() {
    for (std::size_t part = 0; part < seats_.size(); ++part) {
      std::optional<Form>& alarm = queue_.sleepers[part].alarm;
      if (!has_waiting(seats_[part])) alarm.reset();
      if (alarm && (!queue_.alarm || is_before(*alarm, *queue_.alarm))) queue_.alarm = alarm;
    }
  }

  const Terms& terms_;
  std::span<const Seat> seats_;
  PlayerState& state_;
  JobQueue& queue_;
  CaseOracle& oracle_;
  Leaf leaf_;
};

}  // namespace

JobQueue empty_queue(const Terms& terms, std::span<const Seat> seats) {
  JobQueue queue;
  for (const Seat& seat : seats) {
    if (seat.subject->plays_jobs() && !terms.wakes())
      throw Untraceable("it plays jobs, and is then traced only on the classes jobs and equal");
    if (terms.wakes()) queue.sleepers.emplace_back();
    if (terms.has_jobs()) queue.ends.resize(seat.first + seat.branches);
  }
  queue.running.resize(queue.ends.size());
  return queue;
}

Leaf referee_event(std::size_t root, const Terms& terms, std::span<const Seat> seats,
                   PlayerState& state, CaseOracle& oracle) {
  return UnknownReferee(terms, seats, state, oracle).handle(root);
}

}  // namespace gauntlet::bounding
