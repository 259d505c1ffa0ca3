#include <algorithm>

#include <gauntlet/research/search/decimals.hpp>

namespace gauntlet::searching {

Number power_of_ten(std::int64_t exponent) {
  if (exponent < -9 || exponent > 18) return pow(Number(10), exponent);
  std::int64_t power = 1;
  for (std::int64_t i = 0; i < std::abs(exponent); ++i) power *= 10;
  return exponent < 0 ? Number(1, power) : Number(power);
}

Number nearly(double x, int digits) {
  x = x > kSmallest ? std::min(x, kLargest) : kSmallest;
  auto place = static_cast<std::int64_t>(std::floor(std::log10(x))) + 1 - digits;
  std::int64_t whole = std::llround(x / std::pow(10.0, static_cast<double>(place)));
  for (; whole % 10 == 0 && place < 0; whole /= 10) ++place;
  return whole * power_of_ten(place);
}

Number round_down(const Number& x, std::int64_t place) {
  return floor(x * power_of_ten(-place)) * power_of_ten(place);
}

Number round_up(const Number& x, std::int64_t place) {
  return ceil(x * power_of_ten(-place)) * power_of_ten(place);
}

void spread_times(Instance& instance) {
  std::vector<Number> parts{0};
  for (const Offer& offer : instance) {
    parts.push_back(offer.release - floor(offer.release));
    if (has_slack(offer)) parts.push_back(offer.deadline - floor(offer.deadline));
  }
  std::ranges::sort(parts);
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());

  std::int64_t grid = 1;
  while (grid < std::ssize(parts)) grid *= 10;
  const Number step(grid / std::ssize(parts), grid);
  for (Offer& offer : instance) {
    for (Number* time : {&offer.release, &offer.deadline}) {
      const Number whole = floor(*time);
      *time = whole + (std::ranges::lower_bound(parts, *time - whole) - parts.begin()) * step;
    }
  }
}

}  // namespace gauntlet::searching
