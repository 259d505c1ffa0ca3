// A deep game: 2,701 sets, with weights up to 2^2700.
//
//     ./gauntlet play --player examples/cpp/stubborn.cpp --adversary doubling --delta 1/1000
#include "stubborn.hpp"

#include <gauntlet/engine/plugin.hpp>

GAUNTLET_PLAYER(gauntlet::examples::Stubborn)
