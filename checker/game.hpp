#pragma once

#include <gauntlet/checker/checker.hpp>

#include "field.hpp"

namespace gauntlet::checker {

// Throws a Fault unless the saved game is complete and true.
Verdict check_game(const Field& game);

}  // namespace gauntlet::checker
