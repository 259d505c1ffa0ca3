// Numbers a + bk, which stand for all k ≥ 0 at once. Private to the checker.
#pragma once

#include <vector>

#include <gauntlet/checker/field.hpp>

namespace gauntlet::checker {

struct Line {
  Fraction start;
  Fraction slope;

  bool operator==(const Line&) const = default;
  Line operator+(const Line& other) const { return {start + other.start, slope + other.slope}; }
  Line operator-(const Line& other) const { return {start - other.start, slope - other.slope}; }
  Line operator*(const Fraction& factor) const { return {start * factor, slope * factor}; }
  // As a polynomial. That of 0 is -1.
  [[nodiscard]] int degree() const { return slope != 0 ? 1 : start != 0 ? 0 : -1; }
};

// Whether it is above 0, or is 0 and not `strict`. Throws a Fault unless that is the same for all
// k.
bool always_passes(const Line& line, bool strict);

struct Arrival {
  Line release;
  Line deadline;
  Line weight;
  bool is_scheduled = false;  // by the offline schedule
};

}  // namespace gauntlet::checker
