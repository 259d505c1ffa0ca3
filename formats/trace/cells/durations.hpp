#pragma once

#include "amounts.hpp"
#include "units.hpp"

namespace gauntlet::trace {

// Whether a start or an end is meant as one, as 0 days 03:00:00 and 25:30:00 are.
bool looks_like_duration(std::string_view cell);

// The seconds in 01:00:00, 2-01:00:00, PT1H30M, 1h30m or 2 days. Empty if the cell is not meant as
// a duration. `unit` tells whether 1:30 starts with hours or minutes. Throws BadCell.
std::optional<Number> read_duration(std::string_view cell, NumberStyle& style,
                                    const std::optional<Unit>& unit);

}  // namespace gauntlet::trace
