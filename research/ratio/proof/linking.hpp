// Finds the situation that follows each transition of a table.
#pragma once

#include <gauntlet/research/ratio/proof/table.hpp>

namespace gauntlet::bounding::written {

class Linker {
 public:
  enum Outcome { kImpossible, kNeedsOtherBounds, kProved };

  // The game must outlive it. Zones forget differences of more than `horizon` steps.
  Linker(OpenGame& game, int horizon) : game_(game), horizon_(horizon) {}

  // Gives these situations new targets. Where no zone holds the times that follow, one is widened,
  // and linked in its turn. Unless it `may_break_bounds`, only targets that keep them count.
  Outcome link(Table& table, std::vector<std::size_t> situations, bool may_break_bounds);

  void widen(Situation& situation, const Zone& more) const;

  // How many transitions it has linked.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  std::optional<std::size_t> best_target(const Table& table, std::size_t from,
                                         const Transition& transition, std::size_t earlier,
                                         bool may_break_bounds);
  const Number& shortfall_of(const Table& table, std::size_t from, const Transition& transition,
                             std::size_t to);

  OpenGame& game_;
  int horizon_;
  std::map<std::tuple<const Rows*, const Effect*, const Rows*, Number>, Number> known_;
  std::size_t work_ = 0;
};

}  // namespace gauntlet::bounding::written
