#include <nlohmann/json.hpp>

#include <gauntlet/checker/checker.hpp>

#include "game.hpp"

namespace gauntlet::checker {

Verdict check(std::string_view text) {
  try {
    const nlohmann::json document = parse_strictly(text);
    if (!document.contains("format") || document["format"] != "gauntlet-game") {
      throw Unreadable(R"(is not a saved game: it lacks "format": "gauntlet-game")");
    }
    const Field root(document);
    if (const std::uint64_t version = root["version"].count(); version != 1) {
      throw Unreadable("has format version " + std::to_string(version) +
                       ", and this Gauntlet reads version 1");
    }
    return check_game(root);
  } catch (const Fault& fault) {
    return {false, fault.what(), "", false};
  }
}

}  // namespace gauntlet::checker
