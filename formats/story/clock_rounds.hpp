// The parts of a round's story that differ on a board with a clock.
#pragma once

#include <gauntlet/engine/review.hpp>

namespace gauntlet {

// "At time 1, released job 1 of weight 1 and length 2, due at 6"
std::string tell_arrivals(const RoundReview& round);

// "Branch 0 started job 0 (weight 1) at time 0; branch 1 started nothing". For a game with slack.
std::string tell_starts(const ClockReview& round);

}  // namespace gauntlet
