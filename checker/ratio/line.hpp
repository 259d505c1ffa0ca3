// Numbers a + bk, which stand for all k ≥ 0 at once. Private to the checker.
#pragma once

#include <vector>

#include <gauntlet/checker/field.hpp>

namespace gauntlet::checker {

// start + slope × k + ε (tiny + tiny_slope × k), where ε > 0 is as small as the k at hand needs.
struct Line {
  Fraction start;
  Fraction slope;
  Fraction tiny{};
  Fraction tiny_slope{};

  bool operator==(const Line&) const = default;
  Line operator+(const Line& other) const {
    return {start + other.start, slope + other.slope, tiny + other.tiny,
            tiny_slope + other.tiny_slope};
  }
  Line operator-(const Line& other) const {
    return {start - other.start, slope - other.slope, tiny - other.tiny,
            tiny_slope - other.tiny_slope};
  }
  Line operator*(const Fraction& factor) const {
    return {start * factor, slope * factor, tiny * factor, tiny_slope * factor};
  }
  [[nodiscard]] bool is_constant() const { return slope == 0 && tiny_slope == 0; }
  // As a polynomial in k, once ε is 0. That of 0 is -1.
  [[nodiscard]] int degree() const { return slope != 0 ? 1 : start != 0 ? 0 : -1; }
};

// Whether it is above 0, or is 0 and not `strict`. Throws a Fault unless all k agree.
bool always_passes(const Line& line, bool strict);

struct Arrival {
  Line release;
  Line deadline;
  Line weight;
  bool is_scheduled = false;  // by the offline schedule
};

}  // namespace gauntlet::checker
