// Time zones, by their offsets or by their names in the system's database.
#pragma once

#include "dates.hpp"

namespace date {
class time_zone;
}

namespace gauntlet::trace {

class Zone {
 public:
  // From UTC, +01:00 or Europe/Oslo. Empty for anything else.
  static std::optional<Zone> called(std::string_view name);

  // Turns a time on this zone's clocks into UTC. Throws BadCell if that is not one instant.
  void apply(Time& time) const;

 private:
  int offset_ = 0;
  const date::time_zone* rules_ = nullptr;
};

// "+01:00" for CET: what most zones that use the abbreviation mean by it. Empty if none does.
std::string offset_of_abbreviation(std::string_view abbreviation);

}  // namespace gauntlet::trace
