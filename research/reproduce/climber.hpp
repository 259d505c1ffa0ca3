#pragma once

#include <gauntlet/engine/board.hpp>

namespace gauntlet {

// For each release and each branch, the weight up to which the branch takes every offer. A branch
// with no ceiling passes, and so do all branches after the last release listed.
using Ceilings = std::vector<std::vector<std::optional<Number>>>;

// Plays an adversary against those replies. It walks a player into a chosen case of a proof.
Game play_against_ceilings(const std::function<void(Board&)>& adversary, const Number& target,
                           const std::vector<Number>& probabilities, const Ceilings& ceilings);

}  // namespace gauntlet
