#include "timetable.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

#include <gauntlet/research/ratio/tunables.hpp>
#include <gauntlet/research/ratio/witness/ledger.hpp>

namespace gauntlet::bounding {
namespace {

// Has the interface of a Zone, but keeps every value that a clock has had, and every demand.
class Timetable {
 public:
  std::size_t extend(std::size_t clocks) {
    for (std::size_t i = 0; i < clocks; ++i) current_.push_back(moments_++);
    return current_.size() - clocks;
  }
  bool require(std::size_t later, std::size_t earlier, int gap, bool strict) {
    demands_.push_back({current_[later], current_[earlier], {gap, strict ? 1 : 0}});
    return true;
  }
  void rearrange(const std::vector<std::optional<std::size_t>>& sources) {
    std::vector<std::size_t> next;
    next.reserve(sources.size());
    for (const auto& source : sources) next.push_back(source ? current_[*source] : moments_++);
    current_ = std::move(next);
  }

  [[nodiscard]] std::size_t moment_of(std::size_t clock) const { return current_[clock]; }
  void wait_for(std::size_t clock) {
    demands_.push_back({moments_, current_[kNow], {}});
    demands_.push_back({moments_, current_[clock], {}});
    current_[kNow] = moments_++;
  }
  void come_after(std::size_t moment) { demands_.push_back({current_[kNow], moment, {}}); }
  void fix_gap(std::size_t later, std::size_t earlier, int gap) {
    demands_.push_back({later, earlier, {gap, 0}});
    demands_.push_back({earlier, later, {-gap, 0}});
  }

  // In steps from the origin, by Bellman and Ford's method. Sweeps go back and forth, since most
  // demands link neighbours.
  [[nodiscard]] std::optional<Vector> solve(std::size_t most_work) {
    std::vector<Time> times(moments_);
    const std::size_t most_sweeps = std::min(moments_, 40 + most_work / demands_.size());
    for (std::size_t sweep = 0, changes = 1; changes > 0; ++sweep) {
      if (sweep == most_sweeps) return std::nullopt;
      changes = 0;
      for (const auto& [later, earlier, gap] : demands_) {
        const Time least{times[earlier].first + gap.first, times[earlier].second + gap.second};
        if (times[later] < least) ++changes;
        times[later] = std::max(times[later], least);
      }
      std::ranges::reverse(demands_);
    }
    const auto [fewest, most] = std::ranges::minmax(times, {}, &Time::second);
    std::int64_t epsilons_in_step = 10;
    while (epsilons_in_step <= most.second - fewest.second + 1) epsilons_in_step *= 10;
    Vector result;
    for (const auto& [steps, epsilons] : times) {
      result.push_back(steps - times[kOrigin].first +
                       Number(epsilons - times[kOrigin].second, epsilons_in_step));
    }
    return result;
  }

  // For the earliest times, where a strict demand gets this much room.
  [[nodiscard]] ExactProgram as_program(const Number& room) const {
    ExactProgram program{moments_, {}, {}};
    program.add_row({{kOrigin, 1}}, 0);
    for (std::size_t moment = 0; moment < moments_; ++moment) {
      program.goal[moment] = -1;
      program.add_row({{moment, -1}}, 0);
    }
    for (const auto& [later, earlier, gap] : demands_)
      program.add_row(difference({{earlier, 1}}, {{later, 1}}), -(gap.first + gap.second * room));
    return program;
  }

 private:
  // Steps, and a multiple of an infinitesimal for the strict bounds.
  using Time = std::pair<std::int64_t, std::int64_t>;
  struct Demand {
    std::size_t later;
    std::size_t earlier;
    Time gap;
  };

  std::size_t moments_ = 0;
  std::vector<std::size_t> current_;
  std::vector<Demand> demands_;
};

void demand_tests(Timetable& table, const Place& place, const Descent& descent,
                  const Terms& terms) {
  for (const auto& [node, answer] : descent.answers) {
    if (const auto* test = std::get_if<TimeTest>(&std::get<Fork>(place.nodes[node]).test)) {
      TimeTest wanted = answer ? *test : test->complement();
      // Between two steps a zone takes the looser one, but an instance must pass the true test.
      if (const Number gap = wanted.gap * terms.resolution; gap != floor(gap)) {
        wanted.gap = nearly_whole(gap).value_or(ceil(gap)) / terms.resolution;
        wanted.strict = true;
      }
      assume(table, wanted, terms);
    }
  }
}

// The moments of an offer's release and deadline.
using Window = std::pair<std::size_t, std::size_t>;

std::vector<Window> follow_steps(const Machine& machine, const Arena& arena,
                                 const std::vector<Step>& steps, Timetable& table) {
  Rules(machine.terms, table).start(machine.places[0]);
  std::vector<Window> windows;
  std::deque<std::size_t> closed;
  for (const auto& [from, move] : steps) {
    const SymbolicState& position = arena.positions[from];
    const Place& place = machine.places[position.place];
    const Descent descent = move.asks_player() ? descent_to(place, move.leaf) : Descent();
    const std::vector<std::size_t> kept =
        move.asks_player() ? std::get<Leaf>(place.nodes[move.leaf]).times : kept_clocks(place);
    Rules rules(machine.terms, table, position.mid_instant, position.windows);
    if (move.event == Event::kCompletion && arena.admits_ties) {
      // The arena's order of completions may be a false tie, so they only have to precede the next
      // offer.
      table.wait_for(kFirstKept +
                     place.running[descent.root - completion_root(0)].value().deadline);
      rules.settle({}, kept, move);
      continue;
    }
    rules.allow(place, move, descent.root);
    if (move.event == Event::kWindowCloses)
      closed.push_back(table.moment_of(kFirstKept + place.times + move.leaf));
    // The arena may have closed windows early, and an instance must wait for their deadlines.
    while (move.slack != Slack::kNone &&
           closed.size() + position.windows.open >= machine.terms.flexible) {
      table.come_after(closed.front());
      closed.pop_front();
    }
    if (move.event == Event::kOffer)
      windows.emplace_back(table.moment_of(kNow), table.moment_of(kDeadline));
    demand_tests(table, place, descent, machine.terms);
    rules.settle(machine.places[arena.positions[move.target].place], kept, move);
  }
  return windows;
}

std::optional<Instance> instance_at(const std::optional<Vector>& times,
                                    const std::vector<Window>& windows, const Terms& terms) {
  if (!times) return std::nullopt;
  Instance instance;
  for (const auto& [first, last] : windows) {
    const Number release = (*times)[first] / terms.resolution;
    const Number deadline = (*times)[last] / terms.resolution;
    instance.push_back(
        {instance.size(), release, deadline, terms.has_jobs() ? 1 : deadline - release, 0});
  }
  return instance;
}

}  // namespace

std::optional<Instance> lay_out(const Machine& machine, const Arena& arena,
                                const std::vector<Step>& steps,
                                const std::optional<Repetition>& repetition) {
  const Terms& terms = machine.terms;
  Timetable table;
  const std::vector<Window> windows = follow_steps(machine, arena, steps, table);
  for (std::size_t i = repetition ? repetition->first + repetition->length : windows.size();
       i < windows.size(); ++i) {
    const Window& before = windows[i - repetition->length];
    table.fix_gap(windows[i].first, before.first, repetition->shift * terms.resolution);
    table.fix_gap(windows[i].second, before.second, repetition->shift * terms.resolution);
  }
  // Without a repetition, times nearly always exist, and are worth waiting for.
  return instance_at(table.solve(repetition ? 0 : kMostWorkOnTimes), windows, terms);
}

std::optional<Instance> lay_out_by_weight(const Machine& machine, const Arena& arena,
                                          const std::vector<Step>& steps, const Vector& weights) {
  Timetable table;
  const std::vector<Window> windows = follow_steps(machine, arena, steps, table);
  std::map<Number, std::vector<SparseForm>> lengths;
  for (std::size_t i = 0; i < windows.size(); ++i)
    lengths[weights[i]].push_back({{windows[i].second, 1}, {windows[i].first, -1}});
  for (const int inverse : kInverseRooms) {
    const Number room(1, inverse);
    ExactProgram program = table.as_program(room);
    // One more unknown for each weight: no lighter interval is that short, and no other longer.
    std::optional<std::size_t> lighter;
    for (const auto& [weight, of_one_weight] : lengths) {
      const std::size_t own = program.variables++;
      for (const SparseForm& length : of_one_weight) {
        program.add_row(difference({{own, 1}}, length), 0);
        if (lighter) program.add_row(difference(length, {{*lighter, 1}}), -room);
      }
      lighter = own;
    }
    if (const std::optional<Vector> times = solve_exactly(program, {}))
      return instance_at(times, windows, machine.terms);
  }
  return std::nullopt;
}

}  // namespace gauntlet::bounding
