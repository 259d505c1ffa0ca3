#include <boost/algorithm/string/replace.hpp>
#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/json.hpp>
#include <gauntlet/formats/markup.hpp>
#include <gauntlet/formats/numerals.hpp>

#include "renderers.hpp"

namespace gauntlet::picture {
namespace {

constexpr const char* kBody = R"({}<p class="lead">{}</p>
<nav aria-label="Steps">
<button id="first" title="Home">First</button>
<button id="back" title="Left arrow">&larr; Back</button>
<button id="next" title="Right arrow">Next &rarr;</button>
<button id="last" title="End">End</button>
<input id="slider" type="range" min="0" aria-label="Step">
</nav>
<main id="game">
<section id="account" aria-live="polite">
<p><strong id="name"></strong> <span id="rule"></span></p>
<p id="story"></p>
<p><strong id="score"></strong> <button id="exact">Exact</button> <a id="link"></a></p>
</section>
<div id="stage"><svg id="names" aria-hidden="true"></svg>
<div id="scroller" tabindex="0" role="listbox" aria-label="The game" aria-describedby="help">
<div id="track"><svg id="canvas" role="presentation"></svg></div></div></div>
</main>
<p id="key"></p>
<table id="details" hidden></table>
<p class="note" id="help">Time runs to the right, spaced by the order of events. {}
"..." marks a number that is cut. A leaning shape is a set, with its lightest interval at the bottom. Click a
shape for its values. Or tab to the picture, choose a shape with the up and down arrows, and press Enter.</p>
<script id="scene" type="application/json">{}</script>)";

constexpr std::size_t kLargestScene = std::size_t{128} << 20U;

Json style_json(const Style& style) {
  return {{"name", style.name},
          {"fill", style.fill},
          {"edge", style.edge},
          {"ink", style.ink},
          {"dashed", style.dashed}};
}

Json step_json(const Step& step) {
  return {{"x", step.x},           {"name", step.name},   {"rule", step.rule},
          {"reason", step.reason}, {"story", step.story}, {"score", step.score},
          {"detail", step.detail}};
}

Json shape_json(const Shape& shape) {
  return {shape.look,  shape.x,      shape.top,  shape.height,
          shape.label, shape.detail, shape.from, shape.until};
}

Json detail_json(const Detail& detail) {
  constexpr int kDigits = 12;
  std::vector<Number> values;
  for (const auto& row : detail) values.push_back(row.second);
  const Numerals write(std::move(values), kDigits);
  Json rows = Json::array();
  for (const auto& [name, value] : detail)
    rows.push_back(Json::array({name, write(value), value.str()}));
  return rows;
}

// Without "<", no text can end the script element or open a comment in it.
std::string script_text(const Json& json) {
  return boost::replace_all_copy(json.dump(), "<", "\\u003c");
}

// An entry at a time, since one document would take ten times the memory of its text.
std::string scene_text(const Scene& scene, std::size_t first_step) {
  std::string text = fmt::format(
      R"({{"width":{},"height":{},"firstStep":{},"skipped":{},"played":{},"rows":{})", scene.width,
      scene.height, first_step, scene.skipped, scene.played, script_text(scene.rows));
  const auto add_list = [&](std::string_view key, const auto& entries, const auto& entry_json) {
    text += fmt::format(",\"{}\":[", key);
    for (const auto& entry : entries) {
      throw_if_interrupted();
      if (text.back() != '[') text += ',';
      text += script_text(entry_json(entry));
      if (text.size() > kLargestScene) {
        throw InputError(
            "this page would be larger than the limit of 128 MiB. Draw fewer rounds with --rounds");
      }
    }
    text += ']';
  };
  add_list("styles", kStyles, style_json);
  add_list("steps", scene.steps, step_json);
  add_list("shapes", scene.shapes, shape_json);
  add_list("details", scene.details, detail_json);
  text += '}';
  return text;
}

}  // namespace

std::string page(const Scene& scene, std::size_t first_step) {
  const std::string bounds =
      scene.bounds.empty() ? "" : "<p id=\"bounds\">" + html_text(scene.bounds) + "</p>\n";
  const std::string body = fmt::format(kBody, bounds, html_text(scene.result),
                                       scene.meaning_of_labels(), scene_text(scene, first_step));
  return html_page(scene.title, body, "viewer.js");
}

}  // namespace gauntlet::picture
