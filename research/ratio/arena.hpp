// Every game of a machine against an offline schedule, with the times known only as zones.
#pragma once

#include <functional>
#include <map>

#include <gauntlet/math/zone.hpp>
#include <gauntlet/research/ratio/rules.hpp>

namespace gauntlet::bounding {

// A position of the game, as in timed automata: a place, with a zone of times.
struct SymbolicState {
  std::size_t place = 0;
  bool mid_instant = false;
  std::size_t offers = 0;  // so far; counted only if the terms limit them
  Zone zone;
  Windows windows{};
  std::size_t simultaneous = 0;  // tight jobs at this instant; likewise

  // What those positions have in common whose zones can be compared.
  [[nodiscard]] SymbolicState without_zone() const {
    return {place, mid_instant, offers, {}, windows, simultaneous};
  }
  // NOLINTNEXTLINE(readability-implicit-bool-conversion): the compiler compares the flags
  auto operator<=>(const SymbolicState&) const = default;
};

// The game starts at position 0.
struct Arena {
  std::vector<SymbolicState> positions;
  std::vector<std::vector<Move>> moves;
  bool admits_ties = false;
};

// A move of the arena, with the position that it leaves.
struct Step {
  std::size_t from = 0;
  Move move;
};

// The way from a root of a place to one of its nodes.
struct Descent {
  std::size_t root = 0;
  std::vector<std::pair<std::size_t, bool>> answers;  // at each fork
};
Descent descent_to(const Place& place, std::size_t node);

// Adds to the machine at an unreached node, which the times in the zone do reach.
using Grow = std::function<void(std::size_t place, const Descent&, const Zone&)>;

// Each move from a position, with the position after it, whose zone is not extrapolated. The
// targets are not set. `grow` may throw; if it returns, the node must be there.
std::vector<std::pair<Move, SymbolicState>> moves_from(const Machine& machine,
                                                       const SymbolicState& from, const Grow& grow);

// The times at which a move that asks the player can be made.
Zone zone_at_event(const Machine& machine, const SymbolicState& from, const Move& move);
// Whether nothing more need happen.
bool may_end_at(const Machine& machine, const SymbolicState& position);

// Enlarges the zone, so that there are only finitely many.
using Widen = std::function<void(SymbolicState&)>;

// Builds as much of an arena as it is asked for.
class Explorer {
 public:
  // The machine must outlive it.
  Explorer(const Machine& machine, Windows windows, Widen widen, Grow grow);

  // A position has no moves there until it has been expanded.
  [[nodiscard]] const Arena& arena() const { return arena_; }
  void expand(std::size_t position);
  // `before_position` gets how many there are, and may throw.
  Arena all(const std::function<void(std::size_t)>& before_position) &&;

 private:
  std::size_t index_of(SymbolicState position);

  const Machine& machine_;
  Widen widen_;
  Grow grow_;
  Arena arena_;
  std::map<SymbolicState, std::size_t> indexes_;
};

// `horizon` is in units of time. With `admits_ties`, any two clocks may also be equal: a larger
// game, with far fewer positions.
Arena explore(const Machine& machine, int horizon, bool admits_ties, const Grow& grow,
              const std::function<void(std::size_t)>& before_position);

SymbolicState start_of(const Machine& machine, Windows windows = {});

// Whether its answers depend on nothing but the weights and the order of events.
bool ignores_time(const Machine& machine);

}  // namespace gauntlet::bounding
