// Where a long picture wraps.
#pragma once

#include <gauntlet/formats/text_width.hpp>

#include "scene.hpp"

namespace gauntlet::picture {

struct Band {
  int left;
  int right;
};

// The least width in which a text can be read, once it is narrowed.
inline int least_room(const std::string& text) { return text_width(text) * 5 / 6; }

// Splits `whole` into bands no wider than `widest`, at places that spare the labels.
std::vector<Band> wrap(const Scene& scene, const std::vector<const Shape*>& shapes, Band whole,
                       int widest);

}  // namespace gauntlet::picture
