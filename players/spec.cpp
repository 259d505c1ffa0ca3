// Reads the text that names a player.
#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include <gauntlet/engine/number/reading.hpp>
#include <gauntlet/hosts/plugin_file.hpp>
#include <gauntlet/hosts/program.hpp>
#include <gauntlet/hosts/python_file.hpp>
#include <gauntlet/hosts/shell_words.hpp>
#include <gauntlet/players/catalog.hpp>
#include <gauntlet/players/mixture.hpp>
#include <gauntlet/players/person.hpp>
#include <gauntlet/players/source.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

constexpr std::string_view kExec = "exec:";
constexpr std::string_view kPlus = " + ";

const BuiltIn& find_built_in(std::string_view name) {
  const std::vector<BuiltIn>& players = built_in_players();
  const auto found = std::ranges::find(players, name, &BuiltIn::name);
  if (found != players.end()) return *found;
  if (name == kPerson) refuse_person();
  throw InputError(fmt::format(
      "there is no player {}. Choose from {}, a mixture such as '1/3*greedy + 2/3*ran', "
      "exec:COMMAND, or a file that ends in .py, .cpp or .so",
      quote(name), join_names(players)));
}

std::vector<Number> read_values(const BuiltIn& player, std::string_view settings) {
  const std::vector<Parameter>& parameters = player.parameters;
  std::vector<std::optional<Number>> given(parameters.size());
  for (const std::string_view setting : split(settings, ",")) {
    const auto [key, text] = split_once(setting, "=");
    const auto parameter = std::ranges::find(parameters, key, &Parameter::name);
    if (parameter == parameters.end()) {
      throw InputError(fmt::format("{} has no parameter {}; its full form is {}", player.name,
                                   quote(key), player.spec()));
    }
    const std::string what = fmt::format("{} of {}", key, player.name);
    std::optional<Number>& value = given[static_cast<std::size_t>(parameter - parameters.begin())];
    if (value) throw InputError(what + " is given twice");
    value = read_number(text, what);
    if (!parameter->allows(*value)) {
      throw InputError(fmt::format("{} must be {}, not {}", what, parameter->range, quote(text)));
    }
  }
  std::vector<Number> values;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    values.push_back(given[i].value_or(Number::parse(parameters[i].default_value)));
  }
  return values;
}

struct Hosting {
  Seconds timeout;
  std::string python;
  // The same file may be in the mixture twice, and each part must play as it would alone.
  bool follows_cpp_file = false;
};

void connect(PlayerRecipe& recipe, Program::Dialect dialect,
             const std::function<std::unique_ptr<Channel>()>& open) {
  recipe.make = [=, name = recipe.name](ProcessPool* pool) {
    return std::make_unique<Program>(name, open, dialect, pool);
  };
  recipe.speaks_protocol = true;
}

// Call it once the recipe can make players.
Source& add_source(PlayerRecipe& recipe) {
  const auto source = std::make_shared<Source>();
  source->create_untouched = recipe.make;
  recipe.sources = {source};
  return *source;
}

bool is_file(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored);
}

void add_program(PlayerRecipe& recipe, std::string_view text, Seconds timeout) {
  const std::vector<std::string> command = shell_words(text);
  if (command.empty()) throw InputError("exec: needs a command, as in exec:./my-player");
  std::ranges::copy_if(command, std::back_inserter(recipe.files), is_file);
  connect(recipe, Program::kPlain,
          [=] { return std::make_unique<Conversation>(command, timeout); });
  add_source(recipe).why_closed =
      quote(recipe.name) + " is a separate program, whose comparisons cannot be seen";
}

// Says whether the recipe's name is that of a strategy file.
bool add_file(PlayerRecipe& recipe, const Hosting& hosting) {
  const std::optional<FileSpec> named =
      read_file_spec(recipe.name, {".py", ".so"}, "strategy file");
  if (!named) return false;
  const FileSpec& spec = *named;
  recipe.files = {spec.file};
  if (spec.ending == ".py") {
    connect(recipe, Program::kPythonHost,
            [=] { return start_python("player", hosting.python, spec, hosting.timeout); });
    Source& source = add_source(recipe);
    source.open_python = [=] {
      return link_over(start_python("tracer", hosting.python, spec, hosting.timeout));
    };
    source.settings = spec.settings;
    return true;
  }
  if (!spec.class_name.empty()) {
    throw InputError(
        fmt::format("{} is not NAME=VALUE. After {} come only parameters, since GAUNTLET_PLAYER "
                    "names its class",
                    quote(spec.class_name), quote(spec.file)));
  }
  const bool has_own_statics = hosting.follows_cpp_file && spec.ending != ".so";
  recipe.make = [make = plugin_maker(spec, has_own_statics)](ProcessPool*) { return make(); };
  recipe.plugin_timeout = hosting.timeout;
  Source& source = add_source(recipe);
  source.create_untouched = [make = untouched_plugin_maker(spec)](ProcessPool*) { return make(); };
  source.settings = spec.settings;
  if (spec.ending == ".so") {
    source.why_closed = quote(spec.file) + " is compiled already, and tracing needs its .cpp file";
  } else {
    source.cpp_file = spec.file;
  }
  return true;
}

PlayerRecipe parse_single(std::string_view spec, const Hosting& hosting) {
  PlayerRecipe recipe;
  recipe.name = spec;
  if (spec.starts_with(kExec)) {
    add_program(recipe, spec.substr(kExec.size()), hosting.timeout);
    return recipe;
  }
  if (add_file(recipe, hosting)) return recipe;
  const auto [name, settings] = split_once(spec, ":");
  const BuiltIn& player = find_built_in(name);
  recipe.built_ins = {&player};
  const std::vector<Number> values = read_values(player, settings);
  if (player.known_ratio != nullptr) {
    recipe.known_ratio = [compute = player.known_ratio, values] { return compute(values); };
  }
  recipe.make = [create = player.create, values](ProcessPool*) { return create(values); };
  Source& source = add_source(recipe);
  source.built_in = &player;
  source.parameters = values;
  return recipe;
}

bool starts_with_share(std::string_view text) {
  const std::size_t end = text.find_first_not_of("0123456789./eE+- ");
  return end != std::string_view::npos && end > 0 && text[end] == '*';
}

// As in 1/2*mine.py+1/2*greedy, where the + might be part of a file's name.
bool has_plus_without_spaces(std::string_view spec) {
  for (std::size_t at = spec.find('+', 1); at != std::string_view::npos;
       at = spec.find('+', at + 1)) {
    if (spec.substr(at - 1, kPlus.size()) != kPlus && starts_with_share(spec.substr(at + 1)))
      return true;
  }
  return false;
}

PlayerRecipe parse_mixture(std::string_view spec, Hosting hosting) {
  PlayerRecipe recipe;
  recipe.name = spec;
  std::vector<Number> shares;
  std::vector<PlayerRecipe> parts;
  for (std::string_view rest = spec; !rest.empty();) {
    if (!starts_with_share(rest)) {
      throw InputError(fmt::format(
          "each part of a mixture needs its probability, as in '1/3*greedy + 2/3*ran'; {} has none",
          quote(split_once(rest, kPlus).first)));
    }
    if (parts.size() == kMostBranches) {
      throw InputError(fmt::format("the mixture {} has more than the limit of {} branches",
                                   quote(spec), kMostBranches));
    }
    auto [share, part] = split_once(rest, "*");
    rest = {};
    if (!part.starts_with(kExec)) std::tie(part, rest) = split_once(part, kPlus);
    shares.push_back(read_number(share, "a probability of the mixture"));
    parts.push_back(parse_single(part, hosting));
    recipe.speaks_protocol = recipe.speaks_protocol || parts.back().speaks_protocol;
    std::ranges::copy(parts.back().built_ins, std::back_inserter(recipe.built_ins));
    std::ranges::copy(parts.back().files, std::back_inserter(recipe.files));
    const auto source = std::make_shared<Source>(*parts.back().sources.front());
    source->share = shares.back();
    recipe.sources.push_back(source);
    if (!source->cpp_file.empty()) hosting.follows_cpp_file = true;
    if (parts.back().plugin_timeout) recipe.plugin_timeout = hosting.timeout;
  }
  if (const auto fault = fault_in_probabilities(shares)) {
    throw InputError(fmt::format("in the mixture {}, {}", quote(spec), *fault));
  }
  recipe.make = [shares, parts](ProcessPool* pool) {
    auto mixture = std::make_unique<Mixture>();
    for (std::size_t i = 0; i < parts.size(); ++i) mixture->add(shares[i], parts[i].create(pool));
    return mixture;
  };
  return recipe;
}

}  // namespace

PlayerRecipe parse_player(std::string_view spec, Seconds timeout, const std::string& python) {
  spec = trim(spec);
  if (names_a_person(spec)) return person_recipe(spec);
  const bool mixture = starts_with_share(spec) ||
                       (!spec.starts_with(kExec) && spec.find(kPlus) != std::string_view::npos);
  if (!mixture) return parse_single(spec, {timeout, python});
  try {
    return parse_mixture(spec, {timeout, python});
  } catch (const InputError& error) {
    if (!has_plus_without_spaces(spec)) throw;
    throw InputError(fmt::format("{}. Write a mixture with spaces around the +", error.what()));
  }
}

}  // namespace gauntlet
