// Logs write 0 or 1970 for a job that never started, and 9999-12-31 or 2^63 - 1 for one that never
// ended. Such a time is known by its distance from all the others.
#pragma once

#include "../schema.hpp"
#include "collector.hpp"

namespace gauntlet::trace {

// After the last row. Throws InputError if there is one, and no option settles it.
void settle_placeholders(const Schema& schema, Collector& collector);

}  // namespace gauntlet::trace
