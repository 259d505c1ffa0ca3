#pragma once

#include <gauntlet/formats/picture.hpp>
#include <gauntlet/research/ratio/bounds.hpp>

namespace gauntlet::bounding {

// What a picture of the result states.
inline ProvedBounds proved_bounds(const RatioBounds& result) {
  ProvedBounds bounds{result.scope, result.unbounded};
  if (result.upper) bounds.upper = {*result.upper, result.holds_for};
  if (const auto& few = result.short_instances)
    bounds.on_short_instances = {few->upper, few->holds_for};
  return bounds;
}

}  // namespace gauntlet::bounding
