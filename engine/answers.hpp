// Whether a player names only branches that it has.
#pragma once

#include <gauntlet/engine/branches.hpp>

namespace gauntlet {

// Throws the PlayerError for a branch that a player with `branches` branches does not have.
[[noreturn]] void refuse_branch(std::size_t branch, std::size_t branches);

// Throws that error if `answer` names such a branch.
inline void check_answer(Branches answer, std::size_t branches) {
  const auto named = static_cast<std::size_t>(std::bit_width(answer.bits()));
  if (named > branches) refuse_branch(named - 1, branches);
}

}  // namespace gauntlet
