#include "arena.hpp"

#include <algorithm>

namespace gauntlet::bounding {
namespace {

// The machine grows meanwhile, so nothing here holds a reference into it across `grow`.
class MoveFinder {
 public:
  MoveFinder(const Machine& machine, const SymbolicState& from, const Grow& grow)
      : machine_(machine), terms_(machine.terms), from_(from), grow_(grow) {}

  std::vector<std::pair<Move, SymbolicState>> find() && {
    if (from_.offers != terms_.most_offers) try_offers();
    if (from_.mid_instant && !terms_.wakes()) {
      try_event({Event::kInstantEnds});
      return std::move(found_);
    }
    for (std::size_t branch = 0; branch < machine_.probabilities.size(); ++branch) {
      if (place().running[branch]) try_event({Event::kCompletion, completion_root(branch)});
    }
    if (terms_.wakes()) try_event({Event::kWake, place().wake_root()});
    if (from_.mid_instant) return std::move(found_);
    if (terms_.period != 0) try_event({Event::kTickComes});
    for (std::size_t window = 0; window < from_.windows.open; ++window)
      try_event(
          {from_.windows.owes(window) ? Event::kScheduleStarts : Event::kWindowCloses, window});
    return std::move(found_);
  }

 private:
  [[nodiscard]] const Place& place() const { return machine_.places[from_.place]; }
  [[nodiscard]] Rules<Zone> rules(Zone& zone) const {
    return {terms_, zone, from_.mid_instant, from_.windows};
  }

  void try_offers() {
    if (from_.windows.open < terms_.flexible) try_event({.slack = Slack::kOpen});
    if (from_.simultaneous == terms_.simultaneous) return;
    const std::uint32_t deadlines = terms_.shorter_is_heavier() ? running_deadlines(place()) : 0;
    for (std::uint32_t inside = 0; inside <= deadlines; ++inside) {
      if ((inside & ~deadlines) == 0) try_event({.inside = inside});
    }
  }

  // If the player is asked, the move's leaf is still a root.
  void try_event(const Move& move) {
    Zone zone = from_.zone;
    if (!rules(zone).allow(place(), move, move.leaf)) return;
    return move.asks_player() ? descend(move, zone) : add(move, zone);
  }

  void descend(Move move, const Zone& zone) {
    if (std::holds_alternative<Unreached>(place().nodes[move.leaf])) {
      grow_(from_.place, descent_to(place(), move.leaf), zone);
    }
    const Fork* fork = std::get_if<Fork>(&place().nodes[move.leaf]);
    if (fork == nullptr) return add_with_each_schedule(move, zone);
    const TimeTest* on_times = std::get_if<TimeTest>(&fork->test);
    const auto test = on_times == nullptr ? std::nullopt : std::optional(*on_times);
    for (const auto& [answer, child] : {std::pair(true, fork->yes), std::pair(false, fork->no)}) {
      Zone narrower = zone;
      move.leaf = child;
      if (!test || assume(narrower, answer ? *test : test->complement(), terms_))
        descend(move, narrower);
    }
  }

  void add_with_each_schedule(Move move, const Zone& zone) {
    add(move, zone);
    if (move.event != Event::kOffer) return;
    move.optimum_takes = true;
    if (Zone free = zone; free.require(kNow, kOptimum, 0, false)) add(move, free);
    if (std::exchange(move.slack, Slack::kOwed) != Slack::kNone) add(move, zone);
  }

  void add(const Move& move, const Zone& zone) {
    const Leaf* leaf = move.asks_player() ? &std::get<Leaf>(place().nodes[move.leaf]) : nullptr;
    const bool is_offer = move.event == Event::kOffer;
    SymbolicState next{
        leaf == nullptr ? from_.place : leaf->place, stands_still_after(move.event, terms_),
        from_.offers + (is_offer && terms_.most_offers ? 1 : 0), zone, from_.windows.after(move)};
    if (terms_.wakes() && next.mid_instant)
      next.simultaneous = from_.simultaneous + (is_offer && move.slack == Slack::kNone ? 1 : 0);
    if (rules(next.zone).settle(machine_.places[next.place],
                                leaf == nullptr ? kept_clocks(place()) : leaf->times, move))
      found_.emplace_back(move, std::move(next));
  }

  const Machine& machine_;
  const Terms& terms_;
  const SymbolicState& from_;
  const Grow& grow_;
  std::vector<std::pair<Move, SymbolicState>> found_;
};

bool depends_on_time(const Place& place) {
  return std::ranges::any_of(place.nodes, [&](const TreeNode& node) {
    const Fork* fork = std::get_if<Fork>(&node);
    return fork != nullptr && std::holds_alternative<TimeTest>(fork->test) &&
           !std::holds_alternative<Unreached>(place.nodes[fork->yes]) &&
           !std::holds_alternative<Unreached>(place.nodes[fork->no]);
  });
}

}  // namespace

Descent descent_to(const Place& place, std::size_t node) {
  Descent descent;
  // A fork stands before its children.
  for (std::size_t above = node; above-- > 0;) {
    const Fork* fork = std::get_if<Fork>(&place.nodes[above]);
    if (fork == nullptr || (fork->yes != node && fork->no != node)) continue;
    descent.answers.emplace_back(above, fork->yes == node);
    node = above;
  }
  descent.root = node;
  std::ranges::reverse(descent.answers);
  return descent;
}

std::vector<std::pair<Move, SymbolicState>> moves_from(const Machine& machine,
                                                       const SymbolicState& from,
                                                       const Grow& grow) {
  return MoveFinder(machine, from, grow).find();
}

Zone zone_at_event(const Machine& machine, const SymbolicState& from, const Move& move) {
  const Place& place = machine.places[from.place];
  const Descent descent = descent_to(place, move.leaf);
  Zone zone = from.zone;
  Rules(machine.terms, zone, from.mid_instant, from.windows).allow(place, move, descent.root);
  for (const auto& [node, answer] : descent.answers) {
    if (const auto* test = std::get_if<TimeTest>(&std::get<Fork>(place.nodes[node]).test))
      assume(zone, answer ? *test : test->complement(), machine.terms);
  }
  return zone;
}

bool may_end_at(const Machine& machine, const SymbolicState& position) {
  const Place& place = machine.places[position.place];
  const bool will_wake = machine.terms.wakes() && (position.mid_instant || place.alarm);
  return place.is_idle() && !will_wake && position.windows.owed == 0;
}

Arena explore(const Machine& machine, int horizon, bool admits_ties, const Grow& grow,
              const std::function<void(std::size_t)>& before_position) {
  const auto widen = [&](SymbolicState& position) {
    position.zone.extrapolate(horizon * machine.terms.resolution);
    if (admits_ties) position.zone.admit_ties();
  };
  Arena arena = Explorer(machine, {}, widen, grow).all(before_position);
  arena.admits_ties = admits_ties;
  return arena;
}

SymbolicState start_of(const Machine& machine, Windows windows) {
  SymbolicState start;
  start.windows = windows;
  Rules(machine.terms, start.zone).start(machine.places[0]);
  return start;
}

Explorer::Explorer(const Machine& machine, Windows windows, Widen widen, Grow grow)
    : machine_(machine), widen_(std::move(widen)), grow_(std::move(grow)) {
  index_of(start_of(machine, windows));
}

std::size_t Explorer::index_of(SymbolicState position) {
  widen_(position);
  const auto [known, is_new] = indexes_.try_emplace(position, indexes_.size());
  if (is_new) {
    arena_.positions.push_back(std::move(position));
    arena_.moves.emplace_back();
  }
  return known->second;
}

void Explorer::expand(std::size_t position) {
  if (!arena_.moves[position].empty()) return;
  for (auto& [move, next] : moves_from(machine_, arena_.positions[position], grow_)) {
    move.target = index_of(std::move(next));
    arena_.moves[position].push_back(move);
  }
}

Arena Explorer::all(const std::function<void(std::size_t)>& before_position) && {
  for (std::size_t position = 0; position < arena_.positions.size(); ++position) {
    before_position(arena_.positions.size());
    expand(position);
  }
  return std::move(arena_);
}

bool ignores_time(const Machine& machine) {
  return rules_of(machine.terms.instance_class)->length() && !machine.terms.has_jobs() &&
         machine.terms.period == 0 && !machine.terms.reads_origin &&
         std::ranges::none_of(machine.places, depends_on_time);
}

}  // namespace gauntlet::bounding
