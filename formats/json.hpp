// Gauntlet's conventions in JSON. Not installed: it would force the JSON library on users.
#pragma once

#include <nlohmann/json.hpp>

#include <gauntlet/engine/game.hpp>

namespace gauntlet {

using Json = nlohmann::ordered_json;
// For reading certificates: the ordered kind takes quadratic time over many unknown keys.
using UnorderedJson = nlohmann::json;

// A string in lowest terms.
inline void to_json(Json& json, const Number& number) { json = number.str(); }
template <class AnyJson>
void from_json(const AnyJson& json, Number& number) {
  number = Number::parse(json.template get_ref<const std::string&>());
}

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

// ratio, opt, expected_gain, gains, probabilities and intervals.
Json result_json(const Score& score, const Number& optimum, std::uint64_t intervals);

// The same, with the player and, after a game with an adversary, its name, target and success.
Json summary_json(const Game& game);

// For files that people write. Throws InputError unless the text is one shallow object whose few
// keys all differ.
Json parse_small_object(std::string_view text);

// One line for each key of `object`, and for each entry of a list of objects or lists.
std::string json_text(const Json& object);

}  // namespace gauntlet
