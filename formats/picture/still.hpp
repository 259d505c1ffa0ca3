// A still picture as plain marks, which SVG and TikZ only have to spell.
#pragma once

#include "renderers.hpp"

namespace gauntlet::picture {

struct Still {
  struct Polygon {
    Look look;
    std::vector<std::pair<int, int>> points;
  };
  struct Text {
    enum Anchor { kStart, kMiddle, kEnd };
    int x;
    int y;  // of its middle
    Anchor anchor;
    std::string_view ink;
    std::string text;
    int room;  // the width that it may take
  };
  struct Guide {
    int x;
    int top;
    int bottom;
  };

  int width = 0;
  int height = 0;
  std::vector<Guide> guides;
  std::vector<Polygon> polygons;
  std::vector<Text> texts;
};

// One for each band. The first also has the key and the caption.
std::vector<Still> stills(const Scene& scene, RoundRange rounds);

// The same with only the bounds of the caption, and filling a given width. Bands that would make it
// taller than `most_height` are left out of the middle.
std::vector<Still> figure_stills(const Scene& scene, RoundRange rounds, int width,
                                 std::optional<int> most_height);

// The title, any bounds, the score, the gains and a note on the scale.
std::vector<std::string> caption(const Scene& scene, RoundRange rounds);

}  // namespace gauntlet::picture
