// Both bounds from a linear program on cones of weights, which are cut until the bounds meet.
#pragma once

#include <gauntlet/research/ratio/statistics.hpp>
#include <gauntlet/research/ratio/trials.hpp>

namespace gauntlet::bounding {

Narrowed narrow_by_cones(const Machine& machine, const Arena& arena, const Aim& aim,
                         Findings& findings, Statistics& statistics, Trials& trials);

}  // namespace gauntlet::bounding
