#include <algorithm>
#include <array>

#include <fmt/format.h>

#include <gauntlet/engine/clock_board.hpp>
#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/json.hpp>
#include <gauntlet/research/tournament/outcome.hpp>
#include <gauntlet/research/tournament/outcome_file.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

constexpr std::array<std::string_view, 6> kStatusNames{"reached",      "missed",  "found",
                                                       "player_error", "refused", "unfit"};

template <class Value>
std::optional<Value> if_stored(const Json& json, const char* key) {
  return json.contains(key) ? std::optional(json[key].get<Value>()) : std::nullopt;
}

std::optional<std::map<std::string, std::string>> read_loaded(const Json& json) {
  const auto list = if_stored<std::vector<std::string>>(json, "loaded");
  if (!list) return std::nullopt;
  std::map<std::string, std::string> loaded;
  for (const std::string& entry : *list) {
    const auto [fingerprint, file] = split_once(entry, " ");
    loaded.emplace(file, fingerprint);
  }
  return loaded;
}

}  // namespace

std::string_view name_of(Outcome::Status status) { return kStatusNames.at(status); }

Outcome Outcome::of(const Game& game) {
  const Status against_target = game.reached() ? kReached : kMissed;
  return {game.target ? against_target : kFound,
          "",
          "",
          game.target,
          game.optimum.value,
          game.score.expected_gain,
          game.score.probabilities.size(),
          count_offers(game.sets),
          game.rounds.size(),
          "",
          game.score.deterministic,
          std::string(name_or_any(game.has_clock ? game.instance_class : InstanceClass::kEqual))};
}

std::string write_outcome(const Outcome& outcome) {
  Json json{{"status", name_of(outcome.status)},
            {"message", outcome.message},
            {"fingerprint", outcome.fingerprint},
            {"target", outcome.target ? Json(*outcome.target) : Json()},
            {"opt", outcome.optimum},
            {"expected_gain", outcome.expected_gain},
            {"branches", outcome.branches},
            {"intervals", outcome.intervals},
            {"rounds", outcome.rounds},
            {"certificate", outcome.certificate_fingerprint}};
  if (!outcome.deterministic) json["deterministic"] = false;
  if (outcome.instance_class != "equal") json["class"] = outcome.instance_class;
  if (outcome.upper) json["upper"] = *outcome.upper;
  if (!outcome.holds_for.empty()) json["holds_for"] = outcome.holds_for;
  if (outcome.unbounded) json["unbounded"] = true;
  if (outcome.conditional) json["conditional"] = true;
  if (outcome.open_after_seconds) json["open_after_seconds"] = *outcome.open_after_seconds;
  if (outcome.loaded) {
    Json& list = json["loaded"] = Json::array();
    for (const auto& [file, fingerprint] : *outcome.loaded)
      list.push_back(fmt::format("{} {}", fingerprint, file));
  }
  return json_text(json);
}

std::optional<Outcome> read_outcome(std::string_view text) {
  try {
    const Json json = parse_small_object(text);
    const auto* name = std::ranges::find(kStatusNames, json.at("status").get<std::string>());
    if (name == kStatusNames.end()) return std::nullopt;
    const Json& target = json.at("target");
    return Outcome{static_cast<Outcome::Status>(name - kStatusNames.begin()),
                   json.at("message"),
                   json.at("fingerprint"),
                   target.is_null() ? std::nullopt : std::optional(target.get<Number>()),
                   json.at("opt").get<Number>(),
                   json.at("expected_gain").get<Number>(),
                   json.at("branches"),
                   json.at("intervals"),
                   json.at("rounds"),
                   json.at("certificate"),
                   json.value("deterministic", true),
                   json.value("class", "equal"),
                   if_stored<Number>(json, "upper"),
                   json.value("unbounded", false),
                   json.value("conditional", false),
                   if_stored<double>(json, "open_after_seconds"),
                   read_loaded(json),
                   json.value("holds_for", "")};
  } catch (const Json::exception&) {
    return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string certificate_path(std::size_t number) { return fmt::format("games/{:06}.json", number); }

}  // namespace gauntlet
