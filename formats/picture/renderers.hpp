#pragma once

#include <gauntlet/formats/picture.hpp>

#include "scene.hpp"

namespace gauntlet::picture {

std::string page(const Scene& scene, std::size_t first_step);
std::string dot(const Scene& scene, RoundRange rounds);

// These show the state at the end of the range, wrapped into bands like lines of text.
std::string svg(const Scene& scene, RoundRange rounds);
std::string tikz(const Scene& scene, RoundRange rounds);

}  // namespace gauntlet::picture
