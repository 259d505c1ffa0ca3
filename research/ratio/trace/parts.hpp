// A mixture as independent players, each traced by itself. Of a shifted one, one copy is traced.
#pragma once

#include <gauntlet/research/ratio/trace/tracer.hpp>

namespace gauntlet::bounding {

struct TracedPart : Part {
  TracedPlayer trace;
};

// No part changes anything that another reads, so any of them may be used without the rest. A
// Python mixture without a shift stays one part if that cannot be shown. Throws Untraceable.
std::vector<TracedPart> trace_parts(const PlayerRecipe& recipe, const Terms& terms,
                                    const std::function<void(std::size_t)>& on_progress = {});

// Whether it has several parts, of which none is shifted. Throws Untraceable.
bool is_plain_mixture(const PlayerRecipe& recipe);

// Plays as the whole player should. The parts must outlive it.
std::unique_ptr<Player> player_of(std::span<const TracedPart> parts);

}  // namespace gauntlet::bounding
