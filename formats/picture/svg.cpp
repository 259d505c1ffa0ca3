#include <fmt/format.h>

#include <gauntlet/formats/markup.hpp>
#include <gauntlet/formats/text_width.hpp>
#include <gauntlet/support/text.hpp>

#include "still.hpp"

namespace gauntlet::picture {
namespace {

std::string marks(const Still& still) {
  std::string text;
  for (const auto& [x, top, bottom] : still.guides) {
    text += fmt::format("<path d=\"M{} {}V{}\" stroke=\"#CCCCCC\"/>\n", x, top, bottom);
  }
  for (const auto& [look, points] : still.polygons) {
    const Style& style = kStyles[look];
    text += fmt::format(
        "<polygon points=\"{}\" fill=\"#{}\" stroke=\"#{}\"{}/>\n",
        join(
            points, [](auto point) { return fmt::format("{},{}", point.first, point.second); },
            " "),
        style.fill, style.edge, style.dashed ? " stroke-dasharray=\"4 2\"" : "");
  }
  for (const Still::Text& label : still.texts) {
    constexpr std::array kAnchors{"start", "middle", "end"};
    const std::string narrowed =
        text_width(label.text) > label.room
            ? fmt::format(R"( textLength="{}" lengthAdjust="spacingAndGlyphs")", label.room)
            : "";
    text += fmt::format("<text x=\"{}\" y=\"{}\" text-anchor=\"{}\" fill=\"#{}\"{}>{}</text>\n",
                        label.x, label.y + 4, kAnchors.at(label.anchor), label.ink, narrowed,
                        xml_text(label.text));
  }
  return text;
}

}  // namespace

std::string svg(const Scene& scene, RoundRange rounds) {
  std::string body;
  int width = 0;
  int height = 0;
  for (const Still& still : stills(scene, rounds)) {
    body += fmt::format("<g transform=\"translate(0 {})\">\n{}</g>\n", height, marks(still));
    width = still.width;
    height += still.height;
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
      "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" role=\"img\">\n"
      "<title>{2}</title>\n<rect width=\"{0}\" height=\"{1}\" fill=\"#FFFFFF\"/>\n{3}</svg>\n",
      width, height, xml_text(scene.title), body);
}

}  // namespace gauntlet::picture
