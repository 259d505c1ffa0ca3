// Outside text made safe for each language that Gauntlet writes.
#pragma once

#include <string>
#include <string_view>

namespace gauntlet {

// For HTML and SVG, between tags or in a quoted attribute.
std::string xml_text(std::string_view text);

// For HTML, between tags. A line may break at the joints of a long word, such as a SPEC or a
// fraction, so that it need not break between digits.
std::string html_text(std::string_view text);

// For LaTeX. What lies outside ASCII is written as its code point, which every engine can set.
std::string tex_text(std::string_view text);

// A whole page that needs no other file. `body` is markup, and `script` names an embedded file,
// if it is not empty.
std::string html_page(std::string_view title, std::string_view body, std::string_view script);

}  // namespace gauntlet
