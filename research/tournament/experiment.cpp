#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/files.hpp>
#include <gauntlet/formats/json.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/research/tournament/experiment.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

constexpr const char* kFormat = "gauntlet-tournament";

void read_texts(const Json& json, const char* key, std::vector<std::string>& texts) {
  if (!json.contains(key)) return;
  const Json& list = json[key];
  if (!list.is_array() || !std::ranges::all_of(list, &Json::is_string)) {
    throw InputError(
        fmt::format(R"("{}" must be a list of strings, numbers too, as in ["1/100"])", key));
  }
  list.get_to(texts);
}

void read_text(const Json& json, const char* key, std::string& text) {
  if (!json.contains(key)) return;
  if (!json[key].is_string()) throw InputError(fmt::format("\"{}\" must be a string", key));
  json[key].get_to(text);
}

void read_count(const Json& json, const char* key, std::uint64_t& count) {
  if (!json.contains(key)) return;
  if (!json[key].is_number_unsigned())
    throw InputError(fmt::format("\"{}\" must be a whole number", key));
  json[key].get_to(count);
}

Json experiment_json(const Experiment& experiment) {
  // The folder then holds certificates of ratios, which version 1 does not have.
  const bool has_ratio = std::ranges::count(experiment.adversaries, kRatio) > 0;
  Json json{{"format", kFormat},
            {"version", has_ratio ? 2 : 1},
            {"players", experiment.players},
            {"adversaries", experiment.adversaries},
            {"deltas", experiment.deltas},
            {"steps", experiment.steps},
            {"spacing", experiment.spacing},
            {"class", experiment.instance_class},
            {"evaluations", experiment.evaluations},
            {"seed", experiment.seed}};
  const std::size_t usual_keys = json.size();
  if (!experiment.weight_function.empty()) json["weight_function"] = experiment.weight_function;
  if (experiment.flexible) json["flexible"] = *experiment.flexible;
  if (experiment.simultaneous) json["simultaneous"] = *experiment.simultaneous;
  if (json.size() > usual_keys) json["version"] = 3;
  return json;
}

}  // namespace

RatioOptions ratio_options_of(const Experiment& experiment) {
  RatioOptions options{parse_class(experiment.instance_class)};
  options.weight_function = experiment.weight_function;
  options.flexible = experiment.flexible;
  options.simultaneous = experiment.simultaneous.value_or(options.simultaneous);
  return options;
}

std::string write_experiment(const Experiment& experiment) {
  return json_text(experiment_json(experiment));
}

Experiment read_experiment(std::string_view text) {
  const Json json = parse_small_object(text);
  Experiment experiment;
  const Json known =
      experiment_json({.players = {}, .weight_function = "unit", .flexible = 1, .simultaneous = 1});
  if (json.contains("format") && json["format"] != kFormat)
    throw InputError("it is not an experiment");
  if (json.contains("version") && json["version"] != 1 && json["version"] != 2 &&
      json["version"] != 3)
    throw InputError("this Gauntlet reads format versions 1 to 3 only");
  for (const auto& item : json.items()) {
    if (known.contains(item.key())) continue;
    throw InputError(
        fmt::format("there is no key {}. Choose from {}", quote(item.key()),
                    join(known.items(), [](const auto& entry) { return entry.key(); })));
  }
  read_texts(json, "players", experiment.players);
  read_texts(json, "adversaries", experiment.adversaries);
  read_texts(json, "deltas", experiment.deltas);
  read_count(json, "steps", experiment.steps);
  read_text(json, "spacing", experiment.spacing);
  read_text(json, "weight_function", experiment.weight_function);
  if (!json.contains("class"))
    experiment.instance_class =
        name_of(bounding::class_implied_by(experiment.weight_function)).name;
  read_text(json, "class", experiment.instance_class);
  if (json.contains("flexible")) read_count(json, "flexible", experiment.flexible.emplace());
  if (json.contains("simultaneous"))
    read_count(json, "simultaneous", experiment.simultaneous.emplace());
  read_count(json, "evaluations", experiment.evaluations);
  read_count(json, "seed", experiment.seed);
  return experiment;
}

Experiment load_experiment(const std::filesystem::path& file) {
  constexpr std::size_t kLargestFile = std::size_t{16} << 20U;
  const std::string text = read_file(file, kLargestFile);
  try {
    return read_experiment(text);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", printable(file.string()), error.what()));
  }
}

}  // namespace gauntlet
