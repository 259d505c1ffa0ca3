#include "line.hpp"

namespace gauntlet::checker {

bool always_passes(const Line& line, bool strict) {
  const auto first_sign = [&](std::initializer_list<const Fraction*> parts) {
    for (const Fraction* part : parts) {
      if (*part != 0) return *part > 0;
    }
    return !strict;
  };
  const bool at_first = first_sign({&line.start, &line.tiny});
  if (at_first != first_sign({&line.slope, &line.start, &line.tiny_slope, &line.tiny}))
    throw Fault("family has a comparison that changes from one instance to the next");
  return at_first;
}

}  // namespace gauntlet::checker
