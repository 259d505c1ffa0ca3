#include <algorithm>
#include <set>

#include <fmt/core.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/engine/text.hpp>
#include <gauntlet/formats/files.hpp>
#include <gauntlet/formats/json.hpp>
#include <gauntlet/research/tournament/experiment.hpp>

namespace gauntlet {
namespace {

constexpr std::size_t kMostGames = 1'000'000;
constexpr const char* kFormat = "gauntlet-tournament";

void check_size(const Number& games) {
  if (games > kMostGames) {
    throw InputError(fmt::format("that makes {} games or more, and the limit is {}", decimal(games),
                                 grouped(kMostGames)));
  }
}

std::vector<Number> values_of(std::string_view text, std::uint64_t steps) {
  const std::string what = "the range " + quote(text);
  if (text.find("..") == std::string_view::npos) return {read_number(text, "delta")};
  const auto [first_text, rest] = split_once(text, "..");
  const auto [last_text, step_text] = split_once(rest, ":");
  const Number first = read_number(first_text, what);
  const Number last = read_number(last_text, what);
  if (last <= first) throw InputError(what + " must rise");
  const Number step = step_text.empty() ? (last - first) / steps : read_number(step_text, what);
  if (step <= 0) throw InputError(what + " needs a step above 0");
  check_size((last - first) / step);
  std::vector<Number> values;
  for (Number value = first; value <= last; value += step) values.push_back(value);
  return values;
}

// A range is the value of a parameter. Dots in a path, and anything after exec:, are left alone.
void expand(const Entrant& entrant, std::uint64_t steps, std::vector<Entrant>& entrants) {
  const std::string& spec = entrant.spec;
  const std::size_t end_of_ours = std::min(spec.find("exec:"), spec.size());
  for (std::size_t equals = spec.find('='); equals < end_of_ours;
       equals = spec.find('=', equals + 1)) {
    const std::size_t end = std::min(spec.find_first_of(", ", equals), spec.size());
    const std::string range = spec.substr(equals + 1, end - equals - 1);
    if (range.find("..") == std::string::npos ||
        range.find_first_not_of("0123456789./:eE+-") != std::string::npos)
      continue;
    const std::size_t name = spec.find_last_of(":,", equals) + 1;
    const bool counts =
        spec.substr(name, equals - name) == "branches" && range.find(':') == std::string::npos;
    for (const Number& value : values_of(counts ? range + ":1" : range, steps)) {
      expand({spec.substr(0, equals + 1) + value.str() + spec.substr(end), spec,
              spec.substr(name, equals - name), value},
             steps, entrants);
    }
    return;
  }
  entrants.push_back(entrant);
  check_size(entrants.size());
}

template <class Item, class Key>
void drop_repeats(std::vector<Item>& items, const Key& key) {
  std::set<std::decay_t<std::invoke_result_t<Key, const Item&>>> seen;
  std::erase_if(items,
                [&](const Item& item) { return !seen.insert(std::invoke(key, item)).second; });
}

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

Json plan_json(const Experiment& experiment) {
  return {{"format", kFormat},
          {"version", 1},
          {"players", experiment.players},
          {"adversaries", experiment.adversaries},
          {"deltas", experiment.deltas},
          {"steps", experiment.steps},
          {"spacing", experiment.spacing},
          {"class", experiment.instance_class},
          {"evaluations", experiment.evaluations},
          {"seed", experiment.seed}};
}

}  // namespace

std::string write_experiment(const Experiment& experiment) {
  return json_text(plan_json(experiment));
}

Experiment read_experiment(std::string_view text) {
  const Json json = parse_small_object(text);
  Experiment experiment;
  const Json known = plan_json(experiment);
  if (json.contains("format") && json["format"] != kFormat)
    throw InputError("it is not an experiment");
  if (json.contains("version") && json["version"] != 1)
    throw InputError("this Gauntlet reads format version 1 only");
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
  read_text(json, "class", experiment.instance_class);
  read_count(json, "evaluations", experiment.evaluations);
  read_count(json, "seed", experiment.seed);
  return experiment;
}

std::vector<Pairing> pairings(const Experiment& experiment) {
  if (experiment.steps == 0) throw InputError("a range needs at least one step");
  std::vector<Entrant> entrants;
  for (const std::string& spec : experiment.players) expand({spec}, experiment.steps, entrants);
  std::vector<Number> deltas;
  for (const std::string& text : experiment.deltas) {
    std::ranges::move(values_of(text, experiment.steps), std::back_inserter(deltas));
    check_size(deltas.size());
  }
  check_size(Number(entrants.size()) * experiment.adversaries.size() * deltas.size());

  std::vector<Pairing> games;
  drop_repeats(entrants, &Entrant::spec);
  drop_repeats(deltas, std::identity());
  std::vector<std::string> adversaries = experiment.adversaries;
  drop_repeats(adversaries, std::identity());
  for (const Entrant& entrant : entrants) {
    for (const std::string& adversary : adversaries) {
      if (adversary == "search") {
        games.push_back({entrant, adversary, std::nullopt});
      } else {
        for (const Number& delta : deltas) games.push_back({entrant, adversary, delta});
      }
    }
  }
  return games;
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
