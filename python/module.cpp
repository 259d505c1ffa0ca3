// gauntlet._core. Numbers and results cross as text; the Python side gives them their types.
#include <pybind11/stl.h>

#include <gauntlet/api/adversaries/solved.hpp>
#include <gauntlet/api/json.hpp>
#include <gauntlet/api/picture_source.hpp>
#include <gauntlet/api/play.hpp>
#include <gauntlet/api/saving.hpp>
#include <gauntlet/api/search.hpp>
#include <gauntlet/api/show.hpp>
#include <gauntlet/api/solve.hpp>
#include <gauntlet/api/tournament.hpp>
#include <gauntlet/engine/number/reading.hpp>
#include <gauntlet/formats/csv.hpp>
#include <gauntlet/formats/files.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/formats/saved_game.hpp>
#include <gauntlet/formats/story.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/support/text.hpp>

#include "bridge.hpp"
#include "text.hpp"
#include "tune.hpp"

namespace gauntlet::python {
namespace {

namespace py = pybind11;
using Text = const PythonText&;

std::optional<Number> number_if_given(Text text, std::string_view what) {
  return text.empty() ? std::nullopt : std::optional(read_number(text, what));
}

void add_options(py::module_& core) {
  py::class_<AdversaryOptions>(core, "AdversaryOptions")
      .def(py::init([](Text name, Text delta, Text spacing) {
        return AdversaryOptions{name, read_number(delta, "delta"), parse_spacing(spacing)};
      }))
      .def("host_file",
           [](AdversaryOptions& options, double timeout, Text python) {
             options.timeout = Seconds(timeout);
             options.python = python;
           })
      .def("host_here", [](AdversaryOptions& options, const py::object& connect) {
        options.recipe = host_adversary(options.name, connect);
      });
  py::class_<TraceOptions>(core, "TraceOptions")
      .def(py::init([](Text start, Text end, Text length, Text weight, Text equal_length,
                       bool closed, bool skip_bad, Text mark, Text dates, Text date, Text unit,
                       Text time_unit, bool overnight, Text separator, Text header, Text row_names,
                       Text zone, Text clock, Text keep, Text drop) {
        TraceOptions options{start,
                             end,
                             length,
                             weight,
                             number_if_given(equal_length, "equal_length"),
                             closed,
                             skip_bad,
                             {},
                             {},
                             date,
                             unit,
                             time_unit,
                             overnight,
                             separator,
                             header,
                             row_names,
                             zone,
                             clock,
                             keep,
                             drop};
        if (!mark.empty()) options.decimal_mark = parse_decimal_mark(mark);
        if (!dates.empty()) options.date_order = parse_date_order(dates);
        return options;
      }));
  py::class_<SearchOptions>(core, "SearchOptions")
      .def(py::init([](Text kind, Text function, std::optional<double> seconds,
                       std::optional<std::uint64_t> evaluations, std::uint64_t seed,
                       std::size_t threads, std::size_t max_intervals, Text sliver, bool blind,
                       std::optional<std::size_t> flexible) {
        return SearchOptions{.instance_class = parse_class(kind),
                             .weight_function = function,
                             .seconds = seconds ? std::optional(Seconds(*seconds)) : std::nullopt,
                             .evaluations = evaluations,
                             .seed = seed,
                             .threads = threads,
                             .max_intervals = max_intervals,
                             .sliver = read_number(sliver, "sliver"),
                             .blind = blind,
                             .flexible = flexible};
      }));
  py::class_<RatioOptions>(core, "RatioOptions")
      .def(py::init([](Text kind, Text function, std::optional<std::size_t> flexible,
                       std::size_t simultaneous, double seconds, Text gap, Text target,
                       std::size_t threads, bool stats) {
        return RatioOptions{kind.empty() ? bounding::class_implied_by(function) : parse_class(kind),
                            Seconds(seconds),
                            read_number(gap, "gap"),
                            number_if_given(target, "target"),
                            threads,
                            stats,
                            function,
                            flexible,
                            simultaneous};
      }));
  py::class_<PlayerRecipe>(core, "Recipe")
      .def_readwrite("assume_deterministic", &PlayerRecipe::assume_deterministic);
  core.def("exact", [](Text text, Text what) { return read_number(text, what).str(); });
  core.def("host_player", host_player);
  core.def("parse_player", [](Text spec, double timeout, Text python) {
    return parse_player(spec, Seconds(timeout), python);
  });
}

void add_commands(py::module_& core) {
  core.def("play", [](const PlayerRecipe& player, const AdversaryOptions& adversary, bool huge,
                      Text shown, Text instance_class) {
    PlayOptions options{adversary, huge};
    options.adversary.instance_class = instance_class;
    return run({player}, [&](const Listener& listener) {
      Game game = play(player, options, listener);
      if (!shown.empty()) game.adversary = shown;  // in place of a temporary file's name
      return Texts{write_game(game)};
    })[0];
  });
  core.def(
      "replay", [](Text file, Text rows, const TraceOptions& options, const PlayerRecipe& player) {
        return run({player}, [&](const Listener& listener) {
          const Replay result =
              replay(rows.empty() ? read_trace(file, options)
                                  : parse_trace(rows, "the rows, under a header line", options),
                     {player}, listener);
          for (const std::string& line : tell_skipped(result.trace)) listener.warn(line);
          return Texts{as_json(result), result.can_be_saved() ? write_game(result.game(0)) : ""};
        });
      });
  core.def("verify", [](Text file, const std::optional<PlayerRecipe>& player, bool huge) {
    return run(player ? std::vector{*player} : std::vector<PlayerRecipe>(),
               [&](const Listener& listener) {
                 return Texts{as_json(verify(file, {player, huge}, listener))};
               })[0];
  });
  core.def("prove", [](const AdversaryOptions& adversary, Text coin, Text target, double seconds) {
    return run({}, [&](const Listener& listener) {
      const Proof proof = prove({adversary,
                                 coin.empty() ? std::vector<Number>() : parse_probabilities(coin),
                                 number_if_given(target, "target"),
                                 {Seconds(seconds)}},
                                listener);
      const bool escapes = proof.escape && proof.escape->game;
      return Texts{as_json(proof), escapes ? write_game(*proof.escape->game) : "",
                   cases_as_dot(proof)};
    });
  });
  core.def("search", [](const PlayerRecipe& player, SearchOptions options, Text file, Text rows) {
    return run({player}, [&](const Listener& listener) {
      TraceOptions plain;
      plain.decimal_mark = DecimalMark::kPoint;
      plain.date_order = DateOrder::kNone;
      plain.keep = "totals,placeholders";
      if (!file.empty()) options.start = read_search_start(file, listener);
      if (!rows.empty())
        options.start = start_of_search(
            parse_trace(rows, "the rows of start, under a header line", plain), listener);
      const SearchResult result = search(player, options, listener);
      throw_if_interrupted();
      return Texts{as_json(result), write_game(result.game)};
    });
  });
  core.def("ratio", [](const PlayerRecipe& player, const RatioOptions& options) {
    return run_keeping_result({player}, [&](const Listener& listener) {
      const RatioBounds bounds = ratio(player, options, listener);
      return Texts{as_json(bounds),   bounds.certificate, write_game(bounds.game),
                   bounds.proof_text, bounds.proof_latex, bounds.pattern};
    });
  });
  core.def("solve", [](Text coin, std::optional<int> precision, Text target, std::size_t threads) {
    return run({}, [&](const Listener& listener) {
      const Solution solution =
          solve({parse_probabilities(coin), precision, number_if_given(target, "target"), threads},
                listener);
      return Texts{as_json(solution), solution.certificate};
    });
  });
  core.def("tournament", [](Text folder, Text experiment, std::size_t threads, bool retry_failed,
                            double timeout, Text python, bool huge, bool assume_deterministic,
                            std::optional<double> seconds, bool stats) {
    return run({}, [&](const Listener& listener) {
      return Texts{as_json(tournament(
          {folder,
           experiment.empty() ? std::nullopt : std::optional(read_experiment(experiment)),
           threads,
           retry_failed,
           Seconds(timeout),
           python,
           {},
           huge,
           assume_deterministic,
           {},
           seconds ? std::optional(Seconds(*seconds)) : std::nullopt,
           stats},
          listener))};
    })[0];
  });
  core.def("show", [](Text file, Text picture, Text rounds, Text width) {
    return as_file_name(run({}, [&](const Listener& /*listener*/) {
      return Texts{show(file, picture, parse_rounds(rounds), parse_width(width))};
    })[0]);
  });
  core.def("reproduce", [] {
    return run({}, [](const Listener& listener) { return Texts{as_json(reproduce(listener))}; })[0];
  });
}

// Each takes a saved game that the engine itself wrote.
void add_views(py::module_& core) {
  core.def("game_json", [](Text game) { return as_json(read_game(game)); });
  core.def("story",
           [](Text game) { return join(tell_game(read_game(game), true), std::identity(), "\n"); });
  core.def("draw", [](Text game, Text file, Text rounds, Text width) {
    return draw(read_game(game), picture_format(file), parse_rounds(rounds), parse_width(width));
  });
  core.def("draw_bounds", [](Text certificate, Text file, Text rounds, Text width) {
    return run({}, [&](const Listener& /*listener*/) {
      return Texts{picture_source_of_bounds(certificate)
                       .draw(picture_format(file), parse_rounds(rounds), parse_width(width))};
    })[0];
  });
  core.def("main_line",
           [](Text strategy, Text name) { return write_game(main_line(strategy, name)); });
  core.def("instance_csv", [](Text game) { return instance_csv(read_game(game).sets); });
  core.def("decimal",
           [](Text ratio) { return ratio == "inf" ? "inf" : numeral(Number::parse(ratio)); });
  core.def("save_certificate", [](Text file, Text game) {
    run({}, [&](const Listener& listener) {
      save_certificate(game, file, listener);
      return Texts();
    });
  });
  core.def("write_file", [](Text file, Text content) { write_file(file, content); });
}

}  // namespace
}  // namespace gauntlet::python

PYBIND11_MODULE(_core, core) {
  core.attr("__version__") = GAUNTLET_VERSION;
  core.attr("MOST_PRECISION") = gauntlet::kMostPrecision;
  gauntlet::python::register_errors();
  gauntlet::python::add_options(core);
  gauntlet::python::add_commands(core);
  gauntlet::python::add_tune(core);
  gauntlet::python::add_views(core);
}
