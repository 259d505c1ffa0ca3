// The events of a game against an offline schedule, and what they change besides times and weights.
#pragma once

#include <gauntlet/research/ratio/machine.hpp>

namespace gauntlet::bounding {

enum class Event {
  kOffer,
  kCompletion,
  kTickComes,
  kInstantEnds,  // see ClassRules::groups_by_instant
  kWake,
  kScheduleStarts,  // a job that it owes
  kWindowCloses
};

// Of an offer. The schedule gains a job when it arrives, and may then owe it until it is started.
// So the game need not remember its weight.
enum class Slack { kNone, kOpen, kOwed };

struct Move {
  Event event = Event::kOffer;
  std::size_t leaf = 0;  // among the place's nodes if the player is asked, or else a window
  bool optimum_takes = false;
  std::size_t target = 0;
  Slack slack = Slack::kNone;
  // With Terms::shorter_is_heavier, bit i says that the offer ends by the running deadline i.
  std::uint32_t inside = 0;

  [[nodiscard]] bool asks_player() const {
    return event == Event::kOffer || event == Event::kCompletion || event == Event::kWake;
  }
  [[nodiscard]] bool occupies_schedule() const {
    return event == Event::kScheduleStarts || (optimum_takes && slack != Slack::kOwed);
  }
};

// The jobs with slack whose deadlines are still to come, oldest first. Each has a clock, after
// those that the place keeps.
struct Windows {
  std::uint32_t open = 0;
  std::uint32_t owed = 0;  // a bit for each
  // A window counts only while its job could be started. That is a larger game, with far fewer
  // positions.
  bool close_early = false;

  [[nodiscard]] bool owes(std::size_t window) const { return (owed >> window & 1U) != 0; }
  [[nodiscard]] Windows after(const Move& move) const {
    if (move.event == Event::kScheduleStarts) return {open, owed ^ 1U << move.leaf, close_early};
    if (move.event == Event::kWindowCloses) {
      const std::uint32_t older = (1U << move.leaf) - 1;
      return {open - 1, (owed & older) | (owed >> 1U & ~older), close_early};
    }
    if (move.slack == Slack::kNone) return *this;
    return {open + 1, owed | (move.slack == Slack::kOwed ? 1U << open : 0), close_early};
  }
  // NOLINTNEXTLINE(readability-implicit-bool-conversion): the compiler compares the flags
  auto operator<=>(const Windows&) const = default;
};

}  // namespace gauntlet::bounding
