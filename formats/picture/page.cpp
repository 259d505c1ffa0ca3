#include <boost/algorithm/string/replace.hpp>
#include <fmt/core.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/json.hpp>
#include <gauntlet/formats/markup.hpp>

#include "renderers.hpp"

namespace gauntlet::picture {
namespace {

constexpr const char* kBody = R"(<p class="lead">{}</p>
<nav aria-label="Steps">
<button id="first" title="Home">First</button>
<button id="back" title="Left arrow">&larr; Back</button>
<button id="next" title="Right arrow">Next &rarr;</button>
<button id="last" title="End">End</button>
<input id="slider" type="range" min="0" aria-label="Step">
</nav>
<section id="account" aria-live="polite">
<p><strong id="name"></strong> <span id="rule"></span></p>
<p id="story"></p>
<p><strong id="score"></strong> <button id="exact">Exact</button></p>
</section>
<div id="stage"><svg id="names" aria-hidden="true"></svg>
<div id="scroller"><div id="track"><svg id="canvas" role="group" aria-label="The game"></svg></div></div></div>
<p id="key"></p>
<p class="note">Time runs to the right, spaced by the order of events. Labels are weights. A leaning shape is a
set, with its lightest interval at the bottom. Click any shape for its exact values.</p>
<table id="details" hidden></table>
<script id="scene" type="application/json">{}</script>)";

Json scene_json(const Scene& scene, std::size_t first_step) {
  Json json{{"width", scene.width},
            {"height", scene.height},
            {"firstStep", first_step},
            {"rows", scene.rows}};
  for (const Style& style : kStyles) {
    json["styles"].push_back({{"name", style.name},
                              {"fill", style.fill},
                              {"edge", style.edge},
                              {"ink", style.ink},
                              {"dashed", style.dashed}});
  }
  for (const Step& step : scene.steps) {
    json["steps"].push_back({{"x", step.x},
                             {"name", step.name},
                             {"rule", step.rule},
                             {"reason", step.reason},
                             {"story", step.story},
                             {"score", step.score},
                             {"detail", step.detail}});
  }
  for (const Shape& shape : scene.shapes) {
    json["shapes"].push_back({shape.look, shape.x, shape.top, shape.height, shape.label,
                              shape.detail, shape.from, shape.until});
  }
  for (const Detail& detail : scene.details) {
    throw_if_interrupted();
    Json& rows = json["details"].emplace_back(Json::array());
    for (const auto& [name, value] : detail)
      rows.push_back(Json::array({name, decimal(value, 12), value.str()}));
  }
  return json;
}

}  // namespace

std::string page(const Scene& scene, std::size_t first_step) {
  // Without "<", no text can end the script element or open a comment in it.
  const std::string data =
      boost::replace_all_copy(scene_json(scene, first_step).dump(), "<", "\\u003c");
  return html_page(scene.title, fmt::format(kBody, xml_text(scene.result), data), "viewer.js");
}

}  // namespace gauntlet::picture
