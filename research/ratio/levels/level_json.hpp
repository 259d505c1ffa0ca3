// Writes the member "levels" of a certificate (docs/random-shifts.md).
#pragma once

#include <gauntlet/research/ratio/levels/level_program.hpp>

namespace gauntlet::bounding {

// The members that say which player a part is: all that tracing gives.
std::string members_of_part(const TracedPart& part);

// The second values may be empty.
std::string levels_json(std::span<const LevelPart> parts, const LevelProgram& program,
                        const Vector& values, const Vector& values_with_all_shifts);

}  // namespace gauntlet::bounding
