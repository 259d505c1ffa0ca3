#include "line.hpp"

namespace gauntlet::checker {

bool always_passes(const Line& line, bool strict) {
  const bool at_first = strict ? line.start > 0 : line.start >= 0;
  if (at_first ? line.slope < 0 : line.slope > 0)
    throw Fault("family has a comparison that changes from one instance to the next");
  return at_first;
}

}  // namespace gauntlet::checker
