// One reader for each format. Both throw InputError without the file's name.
#pragma once

#include "schema.hpp"

namespace gauntlet::trace {

Trace read_table(std::string_view text, const Frame& frame, const TraceOptions& options);

bool looks_like_swf(std::string_view text, const TraceOptions& options);
bool has_partial_runs(std::string_view swf);
Trace read_swf(std::string_view text, const TraceOptions& options, bool named_swf);

}  // namespace gauntlet::trace
