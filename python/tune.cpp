#include "tune.hpp"

#include <pybind11/stl.h>

#include <gauntlet/api/json.hpp>
#include <gauntlet/formats/files.hpp>
#include <gauntlet/formats/saved_game.hpp>
#include <gauntlet/research/tuning/curves.hpp>

#include "bridge.hpp"
#include "text.hpp"

namespace gauntlet::python {

void add_tune(pybind11::module_& core) {
  using Text = const PythonText&;
  // `host` makes the recipe of a class in this process. It is None for a SPEC.
  core.def("tune", [](Text spec, const pybind11::object& host, const RatioOptions& asked,
                      Text curves, double timeout, Text python, bool assume_deterministic) {
    TuneOptions options{asked, !curves.empty()};
    if (options.curves) {
      check_curves_format(curves);
      check_writable(curves);
    }
    const auto hosted = [&](const std::string& one) {
      const pybind11::gil_scoped_acquire gil;
      return host(one).cast<PlayerRecipe>();
    };
    options.recipe_of = [&, is_spec = host.is_none()](const std::string& one) {
      PlayerRecipe recipe = is_spec ? parse_player(one, Seconds(timeout), python) : hosted(one);
      recipe.assume_deterministic = assume_deterministic;
      return recipe;
    };
    return run_keeping_result({}, [&](const Listener& listener) {
      const Tuning result = tune(spec, options, listener);
      if (options.curves) write_file(curves, draw_tuning(result, curves));
      const RatioBounds& bounds = result.bounds;
      const std::string game = write_game(bounds.game);
      return Texts{as_json(result),
                   draw_tuning(result, "notebook.svg"),
                   as_json(bounds),
                   bounds.certificate.empty() ? game : bounds.certificate,
                   game,
                   bounds.proof_text,
                   bounds.proof_latex};
    });
  });
}

}  // namespace gauntlet::python
