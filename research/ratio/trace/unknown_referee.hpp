// What the referee does at one event, on unknowns: it calls each part of the player, and keeps the
// waiting jobs as engine/referee.cpp and players/mixture.cpp do.
#pragma once

#include <gauntlet/research/ratio/trace/case_oracle.hpp>
#include <gauntlet/research/ratio/trace/renaming.hpp>

namespace gauntlet::bounding {

// A part of a player, and its branches among those of the whole.
struct Seat {
  Subject* subject = nullptr;
  std::size_t first = 0;
  std::size_t branches = 0;
};

// Before any event.
JobQueue empty_queue(const Terms& terms, std::span<const Seat> seats);

// Changes the state. Of the leaf it sets the takers, the jobs and the starts.
Leaf referee_event(std::size_t root, const Terms& terms, std::span<const Seat> seats,
                   PlayerState& state, CaseOracle& oracle);

}  // namespace gauntlet::bounding
