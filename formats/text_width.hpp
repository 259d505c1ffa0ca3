// The room that a text needs in a drawing, in pixels at a size of 12. SVG does not wrap text, and
// only the browser knows the font, so these reckon with the widest that is common: DejaVu Sans.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace gauntlet {

int text_width(std::string_view text);

// Breaks at spaces, and within a word only if it is wider than a line.
std::vector<std::string> lines_within(std::string_view text, int width);

}  // namespace gauntlet
