// Short decimals. The search steers by doubles, and these turn its guesses into exact numbers.
#pragma once

#include <gauntlet/engine/offer.hpp>

namespace gauntlet::searching {

// The range of the weights and lengths that the search makes up.
inline constexpr double kSmallest = 1e-9;
inline constexpr double kLargest = 1e18;
inline constexpr int kMostDigits = 10;

// A decimal of so many significant digits near `x`, or near the end of the range that `x` exceeds.
Number nearly(double x, int digits = kMostDigits);

Number power_of_ten(std::int64_t exponent);
// To a multiple of 10^place.
Number round_down(const Number& x, std::int64_t place);
Number round_up(const Number& x, std::int64_t place);

// Spreads the fractional parts of all times evenly, on the coarsest decimal grid that has room.
// Offers must have length 1. Every comparison of two times, or of a time and a whole number, comes
// out as before, so most players cannot tell, while times nested a hundred deep become short.
void spread_times(Instance& instance);

}  // namespace gauntlet::searching
