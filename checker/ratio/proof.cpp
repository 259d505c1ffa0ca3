// The induction: at every moment of every game some position holds, which means that the machine is
// in its place, the clocks are in its zone, and the lead is within its potential. So this follows
// each event that the rules allow from each position.
#include "proof.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <memory>

#include "bars.hpp"
#include "cones.hpp"
#include "steps.hpp"
#include "timing.hpp"

namespace gauntlet::checker {
namespace {

// The first says of which kind all must be.
std::unique_ptr<Potentials> read_potentials(const Field& field) {
  if (!field.items().empty() && field.items()[0].has("bars")) return std::make_unique<Bars>(field);
  return std::make_unique<Cones>(field);
}

class ProofCheck {
 public:
  ProofCheck(const Field& proof, const Machine& machine, const Claim& claim, bool checks_weights)
      : machine_(machine),
        claim_(claim),
        timing_(machine, proof["grains"]),
        potential_fields_(proof["potentials"].items()),
        entries_(proof["positions"].items()) {
    if (checks_weights) potentials_ = read_potentials(proof["potentials"]);
    if (entries_.empty()) proof["positions"].fail("is empty");
    for (const Field& zone : proof["zones"].items()) zones_.push_back(read_zone(zone));
    for (const Field& entry : entries_) positions_.push_back(read_position(entry));
  }

  std::size_t run() {
    check_start();
    for (index_ = 0; index_ < positions_.size(); ++index_) check_position();
    return potentials_ ? potentials_->cells() : 0;
  }

  CheckedTimes left_to_show;  // unless it checks the weights

 private:
  [[nodiscard]] Position read_position(const Field& entry) const {
    const auto count = [&](const char* key) { return entry.has(key) ? entry[key].count() : 0; };
    Position position{read_index(entry["place"], machine_.places.size()),
                      read_index(entry["zone"], zones_.size()),
                      read_index(entry["potential"], potential_fields_.size()),
                      entry.has("mid_instant") && entry["mid_instant"].flag(),
                      count("offers"),
                      count("simultaneous"),
                      {},
                      entry.has("close_early") && entry["close_early"].flag(),
                      {}};
    for (const Field& owed : optional_items(entry, "windows"))
      position.windows.push_back(owed.flag());
    if (position.windows.size() > claim_.rules.only.flexible) entry["windows"].fail("are too many");
    const std::size_t clocks = timing_.window_clock(position, position.windows.size());
    for (const Field& span : optional_items(entry, "spans")) {
      const List ends = span.items(2);
      const auto [a, b] =
          position.spans.emplace_back(read_index(ends[0], clocks), read_index(ends[1], clocks));
      // kFree moves on with now, so it is never behind.
      if (!machine_.weighs_lengths || (a == kNow) == (b == kNow) || b == kFree)
        span.fail("is no distance from now");
    }
    if (potential_fields_[position.potential]["weights"].count() !=
        unknowns_at(machine_, claim_, position))
      entry["potential"].fail("has other weights than the state");
    spend_work(zones_[position.zone].size());
    for (const Limit& limit : zones_[position.zone]) {
      if (std::max(limit.a, limit.b) >= clocks)
        entry["zone"].fail("has more clocks than the state");
    }
    return position;
  }

  [[noreturn]] void fail(const std::string& complaint) const { entries_[index_].fail(complaint); }
  [[nodiscard]] const Position& here() const { return positions_[index_]; }
  [[nodiscard]] const Place& place() const { return machine_.places[here().place]; }

  void check_start() {
    if (here().place != 0 || here().mid_instant || here().offers != 0 || here().simultaneous != 0 ||
        !here().windows.empty())
      fail("is not the start");
    Differences times = timing_.unknown_times(here());
    set_gap(times, kNow, kOrigin, 0);
    set_gap(times, kNow, kTick, 0);
    check_zone_after(times, {kCompletion}, {}, here());
    left_to_show.start = here().potential;
    if (!potentials_) return;
    WeightStep plain = idle_step(machine_, place(), false);
    plain.next_weights.assign(plain.size, {1});
    for (const WeightStep& step : machine_.weighs_lengths
                                      ? first_length_steps(machine_, claim_, here())
                                      : std::vector{plain}) {
      if (const auto fault = potentials_->fault_in(std::nullopt, step, here().potential))
        fail("is the start, which " + *fault);
    }
  }

  void check_end() {
    const bool is_busy =
        std::ranges::any_of(place().running, &std::optional<Place::Interval>::has_value) ||
        std::ranges::count(here().windows, true) > 0;
    if (!potentials_) {
      left_to_show.potentials.emplace(here().potential, !is_busy);
      return;
    }
    if (is_busy || (machine_.wakes && (here().mid_instant || place().alarm))) return;
    WeightStep step = idle_step(machine_, place(), false);
    step.size = unknowns_at(machine_, claim_, here());
    step.rise.resize(step.size);
    if (potentials_->fault_in(here().potential, step, std::nullopt))
      fail("lets the game end with a positive lead");
  }

  // At one instant windows close first. Then the tick comes, the schedule starts what it owes, the
  // branches complete in their order, offers arrive, and last the player is woken.
  void check_position() {
    read_moves();
    check_end();
    Differences times = timing_.unknown_times(here());
    for (const Limit& limit : zones_[here().zone]) times.add(limit);
    const bool may_pass = !here().mid_instant;
    if (!may_pass && !machine_.wakes) follow(times, {kInstantEnds});

    // The event that is due at this gap, if `may_come`. Afterwards it is known to lie ahead.
    const auto come_due = [&](std::size_t clock, std::int64_t gap, bool may_come,
                              const Move& move) {
      Differences due = times;
      set_gap(due, kNow, clock, gap);
      if (may_come) move.asks_player() ? descend(due, move) : follow(due, move);
      times.add({kNow, clock, gap, true});
    };
    const std::vector<bool>& owed = here().windows;
    for (std::size_t window = 0; window < owed.size(); ++window) {
      const std::size_t deadline = timing_.window_clock(here(), window);
      const std::int64_t gap = here().close_early ? timing_.grains() : 0;
      Differences closed = times;
      closed.add({deadline, kNow, gap, here().close_early});
      if (may_pass && !owed[window]) follow(closed, {kWindowCloses, window});
      times.add({kNow, deadline, -gap, !here().close_early});
    }
    if (timing_.period() != 0) come_due(kTick, timing_.period(), may_pass, {kNextTick});
    for (std::size_t window = 0; window < owed.size(); ++window) {
      if (may_pass && owed[window]) follow(with_free_schedule(times), {kScheduleStarts, window});
    }
    for (std::size_t branch = 0; branch < place().running.size(); ++branch) {
      if (const auto& interval = place().running[branch]) {
        come_due(interval->deadline, 0, may_pass || machine_.wakes,
                 {kCompletion, 1 + branch, 0, 1 + branch});
      }
    }
    if (machine_.has_jobs) set_gap(times, kEnd, kNow, timing_.grains());
    if (machine_.wakes) check_wake(times);
    if (!claim_.most_offers || here().offers < *claim_.most_offers) check_offers(times);
  }

  void check_wake(Differences times) {
    const std::optional<Place::Alarm>& alarm = place().alarm;
    if (!here().mid_instant) {
      if (!alarm) return;
      set_gap(times, kNow, alarm->clock, timing_.gap_of(*alarm));
    }
    descend(times, {kWake, place().wake_root(), 0, place().wake_root()});
  }

  void check_offers(Differences times) {
    const Restrictions& only = claim_.rules.only;
    claim_.rules.confine_offer(times, timing_.grains(), here().mid_instant);
    if (Differences slack = times; here().windows.size() < only.flexible) {
      slack.add({kEnd, kDeadline, 0, true});
      descend(slack, {kPassedWithSlack});
    }
    if (machine_.has_jobs) times.add({kDeadline, kEnd, 0});
    if (!only.simultaneous || here().simultaneous < *only.simultaneous)
      split_by_nesting(times, 0, 0);
  }

  // By whether the offer ends by each deadline of what runs, from this clock of the place on.
  void split_by_nesting(const Differences& times, std::size_t time, std::uint64_t inside) {
    if (time == place().times || !claim_.rules.shorter_is_heavier())
      return descend(times, {kPassedOffer, 0, inside});
    const auto ends_then = [&](const auto& held) { return held && held->deadline == kKept + time; };
    if (std::ranges::none_of(place().running, ends_then))
      return split_by_nesting(times, time + 1, inside);
    for (const bool is_inside : {true, false}) {
      Differences part = times;
      part.add(is_inside ? Limit{kDeadline, kKept + time}
                         : Limit{kKept + time, kDeadline, 0, true});
      if (part.is_possible())
        split_by_nesting(part, time + 1, inside | (is_inside ? std::uint64_t{1} << time : 0));
    }
  }

  void read_moves() {
    moves_.clear();
    const List numbers = entries_[index_]["moves"].items();
    if (numbers.size() % 3 != 0) fail("has moves that are not triples");
    for (std::size_t i = 0; i < numbers.size(); i += 3) {
      moves_[{numbers[i].count(), numbers[i + 1].count()}] =
          read_index(numbers[i + 2], positions_.size());
    }
  }

  static Differences with_free_schedule(Differences times) {
    times.add({kFree, kNow, 0});
    return times;
  }

  // The move's leaf is the node that has been reached.
  void descend(const Differences& times, Move move) {
    if (!times.is_possible()) return;
    spend_work(16);
    const Node& node = place().nodes[move.leaf];
    if (node.kind == Node::kUnreached)
      fail("reaches node " + std::to_string(move.leaf) + " of its state, which is empty");
    if (node.kind == Node::kLeaf) return follow_leaf(times, std::move(move));
    if (node.kind == Node::kWeightFork) move.forks.emplace_back(&node, true);
    for (const bool yes : {true, false}) {
      move.leaf = yes ? node.yes : node.no;
      if (node.kind != Node::kTimeFork) {
        if (node.kind == Node::kWeightFork) move.forks.back().second = yes;
        descend(times, move);
        continue;
      }
      Differences narrower = times;
      timing_.assume(narrower, node, yes);
      descend(narrower, move);
    }
  }

  void follow_leaf(const Differences& times, Move move) {
    if (const auto fault = timing_.fault_in_plan(times, move, place().nodes[move.leaf]))
      fail("reaches node " + std::to_string(move.leaf) + ", which " + *fault);
    follow(times, move);
    if (!move.is_offer()) return;
    move.kind = move.has_slack() ? kScheduledWithSlack : kScheduledOffer;
    follow(with_free_schedule(times), move);
    if (!move.has_slack()) return;
    move.kind = kOwedWithSlack;
    follow(times, move);
  }

  // All but its zone and its potential.
  [[nodiscard]] Position position_after(const Move& move, const Node& outcome) const {
    Position next = here();
    next.place = outcome.place;
    next.mid_instant = machine_.wakes ? move.is_offer() || move.kind == kCompletion
                                      : move.is_offer() && claim_.rules.groups_by_instant();
    if (move.is_offer() && claim_.most_offers) ++next.offers;
    if (move.is_offer() && !move.has_slack()) ++next.simultaneous;
    if (!machine_.wakes || !next.mid_instant) next.simultaneous = 0;
    if (move.has_slack()) next.windows.push_back(move.kind == kOwedWithSlack);
    if (move.kind == kScheduleStarts) next.windows[move.leaf] = false;
    if (move.kind == kWindowCloses)
      next.windows.erase(next.windows.begin() + static_cast<std::ptrdiff_t>(move.leaf));
    return next;
  }

  void follow(const Differences& times, const Move& move) {
    if (!times.is_possible()) return;
    const std::uint64_t kind = move.kind + kKindsOfMove * move.inside;
    const auto name = [&] {
      return "the move of kind " + std::to_string(kind) + " at node " + std::to_string(move.leaf);
    };
    const Node outcome = move.asks_player() ? place().nodes[move.leaf] : standstill();
    const Position due = position_after(move, outcome);
    const auto listed = moves_.find({kind, move.leaf});
    if (listed == moves_.end()) {
      // No game goes on once the schedule owes a job that it can no longer start.
      if (timing_.leads_into(times, here(), move, outcome.times, due, {{kNow, kNow, 0, true}}))
        return;
      fail("lacks " + name());
    }
    const Position& next = positions_[listed->second];
    if (next.place != due.place || next.mid_instant != due.mid_instant ||
        next.offers != due.offers || next.simultaneous != due.simultaneous ||
        next.windows != due.windows ||
        (!here().windows.empty() && !next.windows.empty() && next.close_early != due.close_early))
      fail("has " + name() + " lead to the wrong state");
    check_zone_after(times, move, outcome.times, next);
    if (!potentials_) {
      left_to_show.steps.insert({here().place, move.kind, move.leaf, slots_of(times, move),
                                 here().potential, next.potential});
      return;
    }
    for (const WeightStep& step : new_steps(times, move, outcome, next)) {
      if (const auto fault = potentials_->fault_in(here().potential, step, next.potential))
        fail("has " + name() + ", which " + *fault);
    }
  }

  [[nodiscard]] std::set<std::size_t> slots_of(const Differences& times, const Move& move) const {
    std::set<std::size_t> slots;
    const std::int64_t length = timing_.grains();
    for (std::int64_t begin = 0; begin < timing_.period() && move.is_offer(); begin += length) {
      Differences within = times;
      within.add({kTick, kNow, -begin});
      within.add({kNow, kTick, begin + length, true});
      if (within.is_possible()) slots.insert(static_cast<std::size_t>(begin / length));
    }
    return slots;
  }

  std::vector<WeightStep> new_steps(const Differences& times, const Move& move, const Node& outcome,
                                    const Position& next) {
    if (machine_.weighs_lengths) return length_steps(machine_, claim_, here(), move, times, next);
    // The place and the leaf determine the step.
    const bool is_new = followed_
                            .insert({here().place, move.kind, move.inside, move.leaf,
                                     here().potential, next.potential})
                            .second;
    if (!is_new) return {};
    return {weight_step(machine_, claim_, place(), move, outcome)};
  }

  [[nodiscard]] Node standstill() const {
    Node same;
    same.place = here().place;
    for (std::size_t i = 0; i < place().weights; ++i)
      same.weights.push_back(axis(place().weights, i));
    for (std::size_t i = 0; i < place().times; ++i) same.times.push_back(kKept + i);
    return same;
  }

  void check_zone_after(const Differences& times, const Move& move,
                        const std::vector<std::size_t>& kept, const Position& next) const {
    if (!timing_.leads_into(times, here(), move, kept, next, zones_[next.zone]))
      fail("leads to times outside zone " + std::to_string(next.zone));
  }

  const Machine& machine_;
  const Claim& claim_;
  Timing timing_;
  List potential_fields_;
  std::unique_ptr<Potentials> potentials_;
  List entries_;
  std::vector<std::vector<Limit>> zones_;
  std::vector<Position> positions_;
  std::set<std::array<std::size_t, 6>> followed_;

  std::size_t index_ = 0;
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::size_t> moves_;
};

}  // namespace

std::size_t check_proof(const Field& proof, const Machine& machine, const Claim& claim) {
  return ProofCheck(proof, machine, claim, true).run();
}

CheckedTimes check_times(const Field& proof, const Machine& machine, const ClassRules& rules) {
  const Claim claim{rules, 0, std::nullopt};
  ProofCheck check(proof, machine, claim, false);
  check.run();
  return std::move(check.left_to_show);
}

}  // namespace gauntlet::checker
