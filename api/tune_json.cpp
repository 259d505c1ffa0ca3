#include <gauntlet/api/json.hpp>
#include <gauntlet/formats/json.hpp>

namespace gauntlet {
namespace {

Json tuned_player_json(const Tuning& result, const TunedPlayer& one) {
  Json json{{"player", one.player}, {"parameters", Json::object()}};
  for (std::size_t i = 0; i < one.values.size(); ++i)
    json["parameters"][result.parameters[i]] = one.values[i];
  if (!one.error.empty()) {
    json["error"] = one.error;
    return json;
  }
  json["lower"] = one.lower.str();
  json["upper"] = or_null(one.upper);
  json["unbounded"] = one.unbounded;
  json["dismissed"] = one.dismissed;
  return json;
}

}  // namespace

std::string as_json(const Tuning& result) {
  Json json = tuned_player_json(result, result.best);
  json.erase("dismissed");
  json["holds_for"] = result.bounds.upper ? Json(result.bounds.holds_for) : Json();
  json["reason"] = result.bounds.reason.empty() ? Json() : Json(result.bounds.reason);
  json["notes"] = result.bounds.notes;
  for (const std::string& note : result.notes) json["notes"].push_back(note);
  json["class"] = name_of(result.bounds.instance_class).name;
  json["weight_function"] =
      result.bounds.weight_function.empty() ? Json() : Json(result.bounds.weight_function);
  json["flexible"] = or_null(result.bounds.flexible);
  json["simultaneous"] = or_null(result.bounds.simultaneous);
  json["upper_with_all_shifts"] = or_null(result.bounds.upper_with_all_shifts);
  json["interrupted"] = result.interrupted;
  for (const char* key : {"tried", "failed"}) json[key] = Json::array();
  for (const TunedPlayer& one : result.tried)
    json["tried"].push_back(tuned_player_json(result, one));
  for (const TunedPlayer& one : result.failed)
    json["failed"].push_back(tuned_player_json(result, one));
  return json_text(json);
}

}  // namespace gauntlet
