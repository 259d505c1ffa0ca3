// Epstein and Levin's player: greedy on weights that are rounded with a random shift.
//
//     ./gauntlet ratio --player examples/cpp/climber.cpp
#include <gauntlet/engine/plugin.hpp>
#include <gauntlet/players/shifted.hpp>

using namespace gauntlet;

struct Climber : LevelPlayer {
  Branches on_offer(const Offer& offer, Running running) override {
    return !running[0] || level(offer) > level(*running[0]) ? Branches{0} : Branches{};
  }
};

struct Rounded : Shifted<Climber> {
  Rounded() : Shifted(number_parameter("base", Number(51, 50)), integer_parameter("shifts", 64)) {}
};

GAUNTLET_PLAYER(Rounded)
