// The induction: at every moment of every game some position holds, which means that the machine is
// in its place, the clocks are in its zone, and the lead is within its potential. So this follows
// each event that the rules allow from each position.
#include "proof.hpp"

#include <algorithm>
#include <array>
#include <map>

#include <gauntlet/checker/checker.hpp>

#include "differences.hpp"
#include "potentials.hpp"

namespace gauntlet::checker {
namespace {

constexpr std::size_t kMostGrains = 1000;
constexpr std::int64_t kFarthestLimit = 1'000'000'000;

enum MoveKind : std::uint64_t {
  kPassedOffer,
  kScheduledOffer,
  kCompletion,
  kNextTick,
  kInstantEnds
};

struct ProofState {
  std::size_t place;
  std::size_t zone;
  std::size_t potential;
  bool mid_instant;
  std::uint64_t offers;
};

std::vector<Limit> read_zone(const Field& field) {
  std::vector<Limit> zone;
  for (const Field& entry : field.items()) {
    const List parts = entry.items(4);
    zone.push_back({read_index(parts[0], kKept + kMostTimes),
                    read_index(parts[1], kKept + kMostTimes), parts[2].integer(), parts[3].flag()});
    if (std::abs(zone.back().most) > kFarthestLimit)
      throw Unreadable("has a zone wider than the limit of 10^9 grains");
  }
  return zone;
}

Form negated(Form form) {
  for (Fraction& entry : form) entry = 0 - entry;
  return form;
}

class ProofCheck {
 public:
  ProofCheck(const Field& proof, const Machine& machine, const Claim& claim)
      : machine_(machine),
        claim_(claim),
        grains_(static_cast<std::int64_t>(read_size(proof["grains"], kMostGrains))),
        period_(grains_ * static_cast<std::int64_t>(machine.period)),
        potentials_(proof["potentials"]),
        entries_(proof["positions"].items()) {
    if (grains_ == 0) proof["grains"].fail("is 0");
    if (entries_.empty()) proof["positions"].fail("is empty");
    for (const Field& zone : proof["zones"].items()) zones_.push_back(read_zone(zone));
    for (const Field& entry : entries_) positions_.push_back(read_position(entry));
  }

  std::size_t run() {
    check_start();
    for (std::size_t index = 0; index < positions_.size(); ++index) check_position(index);
    return potentials_.cells();
  }

 private:
  [[nodiscard]] ProofState read_position(const Field& entry) const {
    const ProofState position{read_index(entry["place"], machine_.places.size()),
                              read_index(entry["zone"], zones_.size()),
                              read_index(entry["potential"], potentials_.size()),
                              entry.has("mid_instant") && entry["mid_instant"].flag(),
                              entry.has("offers") ? entry["offers"].count() : 0};
    const Place& place = machine_.places[position.place];
    if (potentials_.weights(position.potential) != place.weights)
      entry["potential"].fail("has other weights than the state");
    spend_work(zones_[position.zone].size());
    for (const Limit& limit : zones_[position.zone]) {
      if (std::max(limit.a, limit.b) >= kKept + place.times)
        entry["zone"].fail("has more clocks than the state");
    }
    return position;
  }

  [[noreturn]] void fail(const std::string& complaint) const { entries_[index_].fail(complaint); }
  [[nodiscard]] const ProofState& here() const { return positions_[index_]; }
  [[nodiscard]] const Place& place() const { return machine_.places[here().place]; }

  static void set_gap(Differences& times, std::size_t a, std::size_t b, std::int64_t gap) {
    times.add({a, b, gap});
    times.add({b, a, -gap});
  }
  // With room for the next values of three clocks.
  [[nodiscard]] Differences unknown_times() const { return Differences(kKept + place().times + 3); }

  void check_start() {
    if (here().place != 0 || here().mid_instant || here().offers != 0) fail("is not the start");
    Differences times = unknown_times();
    set_gap(times, kNow, kOrigin, 0);
    set_gap(times, kNow, kTick, 0);
    check_zone_after(times, kCompletion, {}, here());
    WeightStep step = step_here(false);
    step.next_weights.assign(step.size, {1});
    if (const auto fault = potentials_.fault_in(std::nullopt, step, here().potential))
      fail("is the start, which " + *fault);
  }

  // With the conditions that always hold, and no effect.
  [[nodiscard]] WeightStep step_here(bool is_offer) const {
    WeightStep step{place().weights + (is_offer ? 1 : 0), {}, {}, {}};
    step.rise.resize(step.size);
    std::set<std::size_t> positive;
    if (machine_.has_unit) positive.insert(0);
    if (machine_.positive_weights && is_offer) positive.insert(place().weights);
    for (const auto& interval : place().running) {
      if (machine_.positive_weights && interval) positive.insert(interval->weight);
    }
    for (const std::size_t weight : positive)
      step.conditions.emplace_back(axis(step.size, weight), true);
    return step;
  }

  void check_position(std::size_t index) {
    index_ = index;
    read_moves();
    if (std::ranges::count(place().running, true, &std::optional<Place::Interval>::has_value) ==
        0) {
      if (potentials_.fault_in(here().potential, step_here(false), std::nullopt))
        fail("lets the game end with a positive lead");
    }
    Differences times = unknown_times();
    for (const Limit& limit : zones_[here().zone]) times.add(limit);
    if (here().mid_instant) follow(times, kInstantEnds, 0, step_here(false));

    if (period_ != 0) {
      Differences at_tick = times;
      set_gap(at_tick, kNow, kTick, period_);
      if (!here().mid_instant) follow(at_tick, kNextTick, 0, step_here(false));
      times.add({kNow, kTick, period_, true});
    }
    // Completions come before arrivals, and in the order of the branches.
    for (std::size_t branch = 0; branch < place().running.size(); ++branch) {
      const auto& interval = place().running[branch];
      if (!interval) continue;
      Differences due = times;
      set_gap(due, kNow, interval->deadline, 0);
      WeightStep step = step_here(false);
      step.rise[interval->weight] = 0 - claim_.ratio * machine_.probabilities[branch];
      if (!here().mid_instant) descend(1 + branch, due, step, false);
      times.add({kNow, interval->deadline, 0, true});
    }
    if (claim_.most_offers && here().offers >= *claim_.most_offers) return;
    claim_.rules.confine_offer(times, grains_, here().mid_instant);
    WeightStep step = step_here(true);
    descend(0, times, step, true);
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

  // A limit of a - b that follows from a - b ≤ most or < most, in whole grains.
  [[nodiscard]] std::optional<Limit> in_grains(std::size_t a, std::size_t b, const Fraction& most,
                                               bool strict) const {
    const mpq_class exact = (most * static_cast<std::size_t>(grains_)).value();
    mpz_class whole;
    mpz_cdiv_q(whole.get_mpz_t(), exact.get_num_mpz_t(), exact.get_den_mpz_t());
    if (whole > kFarthestLimit) return std::nullopt;
    if (whole < -kFarthestLimit) return Limit{a, b, -kFarthestLimit, true};
    return Limit{a, b, whole.get_si(), strict || exact.get_den() != 1};
  }

  void descend(std::size_t index, const Differences& times, WeightStep& step, bool is_offer) {
    if (!times.is_possible()) return;
    spend_work(16);
    const Node& node = place().nodes[index];
    if (node.kind == Node::kUnreached)
      fail("reaches node " + std::to_string(index) + " of its state, which is empty");
    if (node.kind == Node::kLeaf) return follow_leaf(index, times, step, is_offer);
    for (const bool yes : {true, false}) {
      const std::size_t child = yes ? node.yes : node.no;
      if (node.kind == Node::kWeightFork) {
        step.conditions.emplace_back(yes ? node.form : negated(node.form), yes == node.strict);
        descend(child, times, step, is_offer);
        step.conditions.pop_back();
        continue;
      }
      Differences narrower = times;
      const auto limit = yes ? in_grains(node.earlier, node.later, 0 - node.gap, node.strict)
                             : in_grains(node.later, node.earlier, node.gap, !node.strict);
      if (limit) narrower.add(*limit);
      descend(child, narrower, step, is_offer);
    }
  }

  void follow_leaf(std::size_t leaf, Differences times, WeightStep& step, bool is_offer) {
    follow(times, is_offer ? kPassedOffer : kCompletion, leaf, step);
    if (!is_offer) return;
    times.add({kFree, kNow, 0});
    step.rise.back() = 1;
    follow(times, kScheduledOffer, leaf, step);
    step.rise.back() = 0;
  }

  void follow(const Differences& times, MoveKind kind, std::size_t leaf, const WeightStep& step) {
    if (!times.is_possible()) return;
    const auto name = [&] {
      return "the move of kind " + std::to_string(kind) + " at node " + std::to_string(leaf);
    };
    const auto move = moves_.find({kind, leaf});
    if (move == moves_.end()) fail("lacks " + name());
    const ProofState& next = positions_[move->second];
    const Node outcome = kind <= kCompletion ? place().nodes[leaf] : standstill();
    const bool is_offer = kind <= kScheduledOffer;
    if (next.place != outcome.place ||
        next.mid_instant != (is_offer && claim_.rules.groups_by_instant()) ||
        next.offers != here().offers + (is_offer && claim_.most_offers ? 1 : 0)) {
      fail("has " + name() + " lead to the wrong state");
    }
    check_zone_after(times, kind, outcome.times, next);
    // The place and the leaf determine the step.
    if (!followed_.insert({here().place, kind, leaf, here().potential, next.potential}).second)
      return;
    WeightStep whole = step;
    whole.next_weights = outcome.weights;
    std::ranges::sort(whole.conditions);
    if (const auto fault = potentials_.fault_in(here().potential, whole, next.potential))
      fail("has " + name() + ", which " + *fault);
  }

  [[nodiscard]] Node standstill() const {
    Node same;
    same.place = here().place;
    for (std::size_t i = 0; i < place().weights; ++i)
      same.weights.push_back(axis(place().weights, i));
    for (std::size_t i = 0; i < place().times; ++i) same.times.push_back(kKept + i);
    return same;
  }

  // The next zone must hold from the event until the one after it.
  void check_zone_after(Differences times, MoveKind kind, const std::vector<std::size_t>& kept,
                        const ProofState& next) const {
    const std::size_t now = kKept + place().times;
    const std::size_t free = now + 1;
    const std::size_t latest = now + 2;
    const std::size_t tick = kind == kNextTick ? kNow : kTick;
    times.add({kNow, now, 0, kind == kInstantEnds});
    if (next.mid_instant) times.add({now, kNow, 0});
    if (period_ != 0) times.add({now, tick, period_});
    for (const auto& interval : machine_.places[next.place].running) {
      if (interval) times.add({now, kept[interval->deadline - kKept], 0});
    }
    for (const Limit& limit :
         {Limit{now, free}, Limit{kFree, free}, Limit{now, latest}, Limit{kLatest, latest}})
      times.add(limit);
    if (kind == kScheduledOffer) times.add({kDeadline, free});
    if (kind <= kScheduledOffer) times.add({kDeadline, latest});

    std::vector<std::optional<std::size_t>> was{now,  kOrigin,      tick,  std::nullopt,
                                                free, std::nullopt, latest};
    if (next.mid_instant) was[kOlder] = here().mid_instant ? kOlder : kLatest;
    was.insert(was.end(), kept.begin(), kept.end());
    spend_work(zones_[next.zone].size());
    for (const Limit& limit : zones_[next.zone]) {
      const auto a = was[limit.a];
      const auto b = was[limit.b];
      if (times.is_possible() && (!a || !b || !times.implies({*a, *b, limit.most, limit.strict}))) {
        fail("leads to times outside zone " + std::to_string(next.zone));
      }
    }
  }

  const Machine& machine_;
  const Claim& claim_;
  std::int64_t grains_;
  std::int64_t period_;
  Potentials potentials_;
  List entries_;
  std::vector<std::vector<Limit>> zones_;
  std::vector<ProofState> positions_;
  std::set<std::array<std::size_t, 5>> followed_;

  std::size_t index_ = 0;
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::size_t> moves_;
};

}  // namespace

std::size_t check_proof(const Field& proof, const Machine& machine, const Claim& claim) {
  return ProofCheck(proof, machine, claim).run();
}

}  // namespace gauntlet::checker
