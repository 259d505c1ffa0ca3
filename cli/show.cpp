#include <gauntlet/api/json.hpp>
#include <gauntlet/api/show.hpp>

#include "common.hpp"
#include "terminal.hpp"

namespace gauntlet::cli {
namespace {

int run_show(const Arguments& arguments) {
  const std::string out = show(arguments.file(), read_output_path(arguments, "out").value_or(""),
                               parse_rounds(arguments.text("rounds").value_or("")),
                               parse_width(arguments.text("width").value_or("")));
  print(arguments.has("json") ? detail::written_json(out) : "Wrote " + printable(out) + "\n");
  return kDone;
}

}  // namespace

Command show_command() {
  return {"show",
          "a saved game, a ratio certificate, or a solved strategy, whose main line is drawn",
          "Draw a game: a page to step through, SVG, TikZ or Graphviz",
          {{"out", "FILE.html|.svg|.tex|.dot", "the picture (default: beside FILE, as .html)"},
           {"rounds", "FIRST..LAST", "draw only these rounds; a page opens at the first"},
           {"width", "LENGTH", "of a .tex figure, such as 8.5cm (default: the document's line)"}},
          {"show game.json", "show game.json --out figure.tex --rounds 1..3 --width 240pt"},
          run_show};
}

}  // namespace gauntlet::cli
