// Closes in on a machine's ratio from both sides (docs/find-a-ratio.md).
#pragma once

#include <gauntlet/research/ratio/aim.hpp>
#include <gauntlet/research/ratio/findings.hpp>
#include <gauntlet/research/ratio/statistics.hpp>
#include <gauntlet/research/ratio/trace/tracer.hpp>

namespace gauntlet::bounding {

// What it finds goes into `findings` as it comes, so an interrupt loses little.
Narrowed narrow(const TracedPlayer& trace, const Aim& aim, Findings& findings,
                Statistics& statistics);

}  // namespace gauntlet::bounding
