// The positions of a proof, and the moves between them. Private to the checker.
#pragma once

#include "class_rules.hpp"

namespace gauntlet::checker {

struct Position {
  std::size_t place = 0;
  std::size_t zone = 0;
  std::size_t potential = 0;
  bool mid_instant = false;
  std::uint64_t offers = 0;
  std::uint64_t simultaneous = 0;
  // For each open job with slack, whether the schedule has counted it and must still start it.
  // Their deadlines are the clocks after the place's.
  std::vector<bool> windows;
  // They are dropped once their jobs cannot be started, and not at their deadlines. That only
  // admits more offers.
  bool close_early = false;
  // Where weights are lengths, the last unknowns of the potential: max(0, first - second).
  std::vector<std::pair<std::size_t, std::size_t>> spans;
};

enum MoveKind : std::uint64_t {
  kPassedOffer,
  kScheduledOffer,
  kCompletion,
  kNextTick,
  kInstantEnds,
  kWake,
  kScheduleStarts,
  kWindowCloses,
  kPassedWithSlack,
  kScheduledWithSlack,
  kOwedWithSlack,
  kKindsOfMove = 16
};

struct Move {
  MoveKind kind = kPassedOffer;
  std::size_t leaf = 0;      // or a window, or 0
  std::uint64_t inside = 0;  // bit i: the offer ends by time i of the place
  // The root, and each fork on weights with its answer.
  std::size_t root = 0;
  std::vector<std::pair<const Node*, bool>> forks{};

  [[nodiscard]] bool has_slack() const { return kind >= kPassedWithSlack; }
  [[nodiscard]] bool is_offer() const { return kind <= kScheduledOffer || has_slack(); }
  [[nodiscard]] bool asks_player() const {
    return is_offer() || kind == kCompletion || kind == kWake;
  }
  [[nodiscard]] bool occupies_schedule() const {
    return kind == kScheduledOffer || kind == kScheduledWithSlack || kind == kScheduleStarts;
  }
  [[nodiscard]] bool adds_to_optimum() const {
    return kind == kScheduledOffer || kind == kScheduledWithSlack || kind == kOwedWithSlack;
  }
};

}  // namespace gauntlet::checker
