#include "length_game.hpp"

#include <algorithm>

#include <gauntlet/math/cone.hpp>

namespace gauntlet::bounding {
namespace {

// It needs no span, since it is a deadline less a length.
bool is_running_release(const Place& place, std::size_t clock) {
  return std::ranges::any_of(place.running, [&](const auto& held) {
    return held && held->release && kFirstKept + *held->release == clock;
  });
}

// Whether a ≤ b, and then whether a < b, in all of the zone.
std::optional<bool> precedes(const Zone& zone, std::size_t a, std::size_t b) {
  const std::optional<Zone::Limit> limit = zone.limit(a, b);
  return limit && limit->most <= 0 ? std::optional(limit->strict) : std::nullopt;
}

// A form on the place's weights and an offer's, as one on the unknowns of an action.
Vector widened(const Vector& form, const Place& place, std::size_t unknowns, bool is_offer) {
  Vector wide(unknowns + (is_offer ? 2 : 1));
  for (std::size_t i = 0; i < form.size(); ++i) wide[i < place.weights ? i : unknowns] = form[i];
  return wide;
}

}  // namespace

std::vector<Halfspace> Bends::halves() const {
  std::vector<Halfspace> all;
  if (room) all.push_back({*room, false});
  for (const Vector& length : lengths) all.push_back({excess(length), true});
  return all;
}

// An effect in the making, which splits wherever a maximum has to be taken.
class LengthGame::Cases {
 public:
  Cases(std::size_t unknowns, std::size_t brought)
      : size_(unknowns + brought), impossible_{unknowns, brought,       {{Vector(size_), true}},
                                               {},       Vector(size_), Vector(size_)} {
    cases_.push_back({impossible_, Cone(size_)});
    cases_[0].action.guard.clear();
  }

  [[nodiscard]] Vector axis(std::size_t unknown) const { return unit_vector(size_, unknown); }
  [[nodiscard]] Vector zero() const { return Vector(size_); }
  [[nodiscard]] Vector wait() const { return axis(size_ - 1); }

  void demand(const Halfspace& half) {
    std::erase_if(cases_, [&](Case& one) { return !one.narrow(half); });
  }
  void hand_on(const Vector& form) {
    for (Case& one : cases_) one.action.map.push_back(form);
  }
  // `use` gets each case with what max(0, form) is there.
  template <class Use>
  void with_positive_part(const Vector& form, const Use& use) {
    for (Case& one : std::exchange(cases_, {})) {
      if (one.cone.side_of({form, false}) == Cone::kInside) {
        use(cases_.emplace_back(std::move(one)).action, form);
        continue;
      }
      if (Case above = one; above.narrow({form, true}))
        use(cases_.emplace_back(std::move(above)).action, form);
      one.narrow({scaled(form, -1), false});
      use(cases_.emplace_back(std::move(one)).action, zero());
    }
  }
  // `values` are the next position's clocks, less the time of this event.
  void hand_on_spans(const std::vector<Span>& spans, const Distances& values, const Vector& wait) {
    const auto value = [&](std::size_t clock) { return clock == kNow ? wait : values.at(clock); };
    for (const auto& [later, earlier] : spans) {
      with_positive_part(plus_multiple(value(later), -1, value(earlier)),
                         [](Action& action, const Vector& part) { action.map.push_back(part); });
    }
  }

  // A move that no lengths allow still needs an edge, to give its target a potential.
  [[nodiscard]] Effect effect() && {
    Effect effect;
    for (Case& one : cases_) {
      std::ranges::sort(one.action.guard);
      effect.push_back(std::move(one.action));
    }
    return effect.empty() ? Effect{impossible_} : effect;
  }

 private:
  struct Case {
    Action action;
    Cone cone;

    bool narrow(const Halfspace& half) {
      if (cone.side_of(half) == Cone::kInside) return true;
      action.guard.push_back({primitive(half.normal), half.strict});
      return cone.narrow(half);
    }
  };

  std::size_t size_;
  Action impossible_;
  std::vector<Case> cases_;
};

LengthGame::LengthGame(const Machine& machine, bool passes_apart)
    : machine_(machine), passes_apart_(passes_apart) {
  for (const Place& place : machine.places) {
    std::vector<bool>& measured = measured_.emplace_back(kFirstKept + place.times, false);
    measured[kOptimum] = true;
    measured[kOrigin] = machine.terms.reads_origin;
    for (const TreeNode& node : place.nodes) {
      const Fork* fork = std::get_if<Fork>(&node);
      if (const auto* test = fork == nullptr ? nullptr : std::get_if<LengthTest>(&fork->test)) {
        for (const auto& term : test->clocks) measured[term.first] = true;
      }
    }
    for (const auto& held : place.running) {
      if (held) measured[kFirstKept + held->deadline] = true;
    }
  }
  spread_to_sources(machine, measured_);
}

std::vector<Span> LengthGame::spans_at(const SymbolicState& position) const {
  const Place& place = machine_.places[position.place];
  std::vector<Span> spans;
  const std::vector<bool>& measured = measured_[position.place];
  for (std::size_t clock = kOrigin; clock < measured.size(); ++clock) {
    if (!measured[clock] || clock == kDeadline || is_running_release(place, clock)) continue;
    if (!precedes(position.zone, clock, kNow)) spans.push_back({clock, kNow});
    if (!precedes(position.zone, kNow, clock)) spans.push_back({kNow, clock});
  }
  return spans;
}

std::size_t LengthGame::unknowns_at(const SymbolicState& position) const {
  return machine_.places[position.place].weights + (machine_.terms.has_hinge() ? 1 : 0) +
         spans_at(position).size();
}

// A potential is a sum of gains: those of the lengths that the machine keeps, and of what the
// schedule can still fit in before the next completion, or before a running length has passed again
// after that.
Bends LengthGame::bends_at(const SymbolicState& position) const {
  const Place& place = machine_.places[position.place];
  const std::vector<Span> spans = spans_at(position);
  const std::size_t size = unknowns_at(position);
  const auto ahead = [&](std::size_t clock) {
    Vector form(size);
    for (std::size_t i = 0; i < spans.size(); ++i)
      form[size - spans.size() + i] = spans[i].later == clock ? 1 : 0;
    return form;
  };
  Bends bends{std::nullopt, {}, unit_vector(size, place.weights)};
  for (std::size_t weight = 0; weight < place.weights; ++weight)
    bends.lengths.push_back(unit_vector(size, weight));
  const auto next = std::ranges::find_if(place.running, [&](const auto& held) {
    return held && std::ranges::all_of(place.running, [&](const auto& other) {
             return !other || precedes(position.zone, kFirstKept + held->deadline,
                                       kFirstKept + other->deadline);
           });
  });
  if (next == place.running.end()) return bends;
  const std::size_t deadline = next->value().deadline;
  const Vector room = plus_multiple(ahead(kFirstKept + deadline), -1, ahead(kOptimum));
  bends.room = room;
  bends.lengths.push_back(room);
  for (const auto& held : place.running) {
    if (held && held->deadline != deadline)
      bends.lengths.push_back(plus_multiple(room, 1, unit_vector(size, held->weight)));
  }
  return bends;
}

Effect LengthGame::start(const SymbolicState& first) const {
  const std::vector<Span> spans = spans_at(first);
  const std::size_t constants = unknowns_at(first) - spans.size();
  Cases cases(0, constants + 1);
  if (machine_.has_unit) cases.demand({cases.axis(0), true});
  for (std::size_t i = 0; i < constants; ++i) cases.hand_on(cases.axis(i));
  cases.hand_on_spans(spans, {{kOrigin, cases.zero()}, {kOptimum, cases.zero()}}, cases.wait());
  return std::move(cases).effect();
}

Action LengthGame::end(const SymbolicState& position) const {
  Cases cases(unknowns_at(position), 0);
  if (machine_.has_unit) cases.demand({cases.axis(0), true});
  return std::move(cases).effect().front();
}

LengthGame::Distances LengthGame::distances_at(const SymbolicState& from, bool is_offer) const {
  const Place& place = machine_.places[from.place];
  const std::size_t unknowns = unknowns_at(from);
  const std::size_t size = unknowns + (is_offer ? 2 : 1);
  Distances clocks{{kNow, Vector(size)}};
  for (std::size_t clock = 0; clock < measured_[from.place].size(); ++clock) {
    if (measured_[from.place][clock] && clock != kDeadline) clocks[clock] = Vector(size);
  }
  if (is_offer) clocks[kDeadline] = unit_vector(size, unknowns);
  const std::vector<Span> spans = spans_at(from);
  for (std::size_t i = 0; i < spans.size(); ++i) {
    const bool is_ahead = spans[i].earlier == kNow;
    clocks[is_ahead ? spans[i].later : spans[i].earlier][unknowns - spans.size() + i] =
        is_ahead ? 1 : -1;
  }
  for (const auto& held : place.running) {
    if (held) {
      clocks[kFirstKept + held->release.value()] = plus_multiple(
          clocks.at(kFirstKept + held->deadline), -1, unit_vector(size, held->weight));
    }
  }
  return clocks;
}

// With all that the zone knows.
LengthGame::Cases LengthGame::cases_at(const SymbolicState& from, bool is_offer,
                                       const Zone& zone) const {
  Cases cases(unknowns_at(from), is_offer ? 2 : 1);
  const Distances clocks = distances_at(from, is_offer);
  for (const auto& held : machine_.places[from.place].running) {
    if (!held) continue;
    // Two intervals may have one release.
    const Vector length = plus_multiple(clocks.at(kFirstKept + held->deadline), -1,
                                        clocks.at(kFirstKept + held->release.value()));
    cases.demand({plus_multiple(length, -1, cases.axis(held->weight))});
    cases.demand({plus_multiple(cases.axis(held->weight), -1, length)});
  }
  for (const auto& [a, earlier] : clocks) {
    for (const auto& [b, later] : clocks) {
      if (const std::optional<bool> strictly = precedes(zone, a, b))
        cases.demand({plus_multiple(later, -1, earlier), *strictly});
    }
  }
  return cases;
}

Halfspace LengthGame::half_of(const SymbolicState& from, bool is_offer,
                              const LengthTest& test) const {
  const Distances clocks = distances_at(from, is_offer);
  Halfspace half{
      widened(test.half.normal, machine_.places[from.place], unknowns_at(from), is_offer),
      test.half.strict};
  for (const auto& [clock, factor] : test.clocks)
    half.normal = plus_multiple(std::move(half.normal), factor, clocks.at(clock));
  return half;
}

// Nothing that runs ends meanwhile.
void LengthGame::let_time_pass(Cases& cases, const SymbolicState& to, const Distances& next,
                               const Vector& wait) const {
  for (const auto& held : machine_.places[to.place].running) {
    if (held) cases.demand({plus_multiple(next.at(kFirstKept + held->deadline), -1, wait)});
  }
  cases.hand_on_spans(spans_at(to), next, wait);
}

Effect LengthGame::wait_at(const SymbolicState& position) const {
  Cases cases = cases_at(position, false, position.zone);
  for (std::size_t i = 0; i < unknowns_at(position) - spans_at(position).size(); ++i)
    cases.hand_on(cases.axis(i));
  let_time_pass(cases, position, distances_at(position, false), cases.wait());
  return std::move(cases).effect();
}

Effect LengthGame::effect_of(const SymbolicState& from, const Move& move,
                             const SymbolicState& to) const {
  const Place& place = machine_.places[from.place];
  const Leaf& leaf = std::get<Leaf>(place.nodes[move.leaf]);
  const bool is_offer = move.event == Event::kOffer;
  const auto wide = [&, unknowns = unknowns_at(from)](const Vector& form) {
    return widened(form, place, unknowns, is_offer);
  };

  // Step 1. All that is known at the event.
  Cases cases = cases_at(from, is_offer, zone_at_event(machine_, from, move));
  const Action plain = action_of(machine_, place, move);
  for (const Halfspace& half : plain.guard) cases.demand({wide(half.normal), half.strict});
  for (const auto& [node, answer] : descent_to(place, move.leaf).answers) {
    const auto* test = std::get_if<LengthTest>(&std::get<Fork>(place.nodes[node]).test);
    if (test == nullptr) continue;
    const Halfspace half = half_of(from, is_offer, *test);
    cases.demand(answer ? half : half.complement());
  }

  // Step 2. The gains, each of which is a multiple of one length.
  const Vector bend = machine_.terms.has_hinge() ? cases.axis(place.weights) : cases.zero();
  for (Vector Action::*gain : {&Action::player_gain, &Action::optimum_gain}) {
    const Vector linear = wide(plain.*gain);
    const Number share = *std::ranges::max_element(linear);
    cases.with_positive_part(plus_multiple(linear, -share, bend),
                             [&](Action& action, const Vector& part) { action.*gain = part; });
  }

  // Step 3. The unknowns at the next event.
  const Distances clocks = distances_at(from, is_offer);
  Distances next{{kOptimum, clocks.at(move.optimum_takes ? kDeadline : kOptimum)}};
  if (measured_[to.place][kOrigin]) next[kOrigin] = clocks.at(kOrigin);
  for (std::size_t i = 0; i < leaf.times.size(); ++i) {
    if (measured_[to.place][kFirstKept + i]) next[kFirstKept + i] = clocks.at(leaf.times[i]);
  }
  for (const Vector& row : leaf.weights) cases.hand_on(wide(row));
  if (machine_.terms.has_hinge()) cases.hand_on(bend);
  let_time_pass(cases, to, next, passes_apart_ ? cases.zero() : cases.wait());
  return std::move(cases).effect();
}

}  // namespace gauntlet::bounding
