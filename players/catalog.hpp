// The built-in players by name.
#pragma once

#include <variant>

#include <gauntlet/engine/classes.hpp>
#include <gauntlet/engine/memory_list.hpp>
#include <gauntlet/players/recipe.hpp>

namespace gauntlet {

struct Parameter {
  std::string_view name;
  std::string_view default_value;
  std::string_view range;  // in words: completes "must be"
  bool (*allows)(const Number&);
};

// What the paper proves of a player with a fair coin.
struct Guarantee {
  int ratio;
  InstanceClass on;
  std::string_view source;
};

// One of the independent players that a built-in one is a mixture of.
struct BuiltInPart {
  Number share;
  detail::Blueprint blueprint;
  std::vector<Number> parameters;
  std::optional<Shift> shift;
  // For each copy, where its branches are among those of the whole.
  std::vector<std::vector<std::size_t>> branches;
};
using SplitBuiltIn = std::vector<BuiltInPart> (*)(std::span<const Number> values);

struct BuiltIn {
  std::string_view name;
  std::string_view summary;
  std::vector<Parameter> parameters;
  // Gets one value for each parameter, in order.
  std::unique_ptr<Player> (*create)(std::span<const Number> values);
  // For `ratio`: how to trace it, or the parts of a shifted one.
  std::variant<detail::Blueprint, SplitBuiltIn> blueprint;
  std::optional<Guarantee> guarantee{};
  // Its worst ratio on intervals of equal length, where that is known and finite.
  std::optional<Number> (*known_ratio)(std::span<const Number> values) = nullptr;
  // For one without a guarantee; see needs_one_length.
  bool has_slots_of_ran = false;

  // Its slots are as long as the offers, so it cannot play where lengths differ.
  [[nodiscard]] bool needs_one_length() const {
    if (!guarantee) return has_slots_of_ran;
    return guarantee->on == InstanceClass::kEqual || guarantee->on == InstanceClass::kJobs;
  }
  // With its defaults: "threshold:factor=2".
  [[nodiscard]] std::string spec() const;
};

const std::vector<BuiltIn>& built_in_players();

}  // namespace gauntlet
