// An outcome as a tournament's folder stores it.
#pragma once

#include <gauntlet/research/tournament/outcome.hpp>

namespace gauntlet {

std::string write_outcome(const Outcome& outcome);
// Empty if the text is damaged.
std::optional<Outcome> read_outcome(std::string_view text);

}  // namespace gauntlet
