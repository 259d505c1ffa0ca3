#pragma once

#include <gauntlet/checker/checker.hpp>
#include <gauntlet/formats/saved_game.hpp>

#include "catch.hpp"

namespace gauntlet::test {

// The independent checker accepts the game, with the engine's ratio.
inline void require_certified(const Game& game) {
  const checker::Verdict verdict = checker::check(write_game(game));
  INFO(verdict.fault);
  REQUIRE(verdict.valid);
  REQUIRE(verdict.ratio == game.ratio().str());
}

}  // namespace gauntlet::test
