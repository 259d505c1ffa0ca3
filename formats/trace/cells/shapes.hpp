// What a cell appears to hold, for decisions that come before the schema is known.
#pragma once

#include <gauntlet/engine/number.hpp>

namespace gauntlet::trace {

// kMissing is a stand-in such as n/a, and kClock also a duration. A date at midnight is a kDay, and
// at another time a kMoment.
enum class Shape { kEmpty, kText, kMissing, kNumber, kWeekday, kClock, kDay, kMoment };

struct Glance {
  Shape shape = Shape::kEmpty;
  std::optional<Number> value{};  // under the commonest habits, so only fit to compare rows
  bool has_offset = false;
};
Glance glance_at(std::string_view cell);

// Whether a row, and not a header or a title, would hold this.
inline bool is_value(std::string_view cell) { return glance_at(cell).shape > Shape::kText; }

}  // namespace gauntlet::trace
