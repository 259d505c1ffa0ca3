// The built-in players by name.
#pragma once

#include <gauntlet/players/recipe.hpp>

namespace gauntlet {

struct Parameter {
  std::string_view name;
  std::string_view default_value;
  std::string_view range;  // in words: completes "must be"
  bool (*allows)(const Number&);
};

struct BuiltIn {
  std::string_view name;
  std::string_view summary;
  std::vector<Parameter> parameters;
  // Gets one value for each parameter, in order.
  std::unique_ptr<Player> (*create)(std::span<const Number> values);

  // With its defaults: "threshold:factor=2".
  [[nodiscard]] std::string spec() const;
};

const std::vector<BuiltIn>& built_in_players();

}  // namespace gauntlet
