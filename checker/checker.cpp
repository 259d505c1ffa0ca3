#include <nlohmann/json.hpp>

#include <gauntlet/checker/checker.hpp>

#include "document.hpp"
#include "game.hpp"
#include "ratio/bounds.hpp"
#include "strategy.hpp"

namespace gauntlet::checker {

Verdict check(std::string_view text) {
  allow_work_for(text.size());
  try {
    const nlohmann::json document = parse_strictly(text);
    const auto format_is = [&](std::string_view format) {
      return document.contains("format") && document["format"] == std::string(format);
    };
    const bool is_game = format_is(kGameFormat);
    const bool is_ratio = format_is(kRatioFormat);
    if (!is_game && !is_ratio && !format_is(kStrategyFormat)) {
      throw Unreadable(
          R"(is not a saved game or strategy: it lacks "format": "gauntlet-game" or "gauntlet-strategy", or "gauntlet-ratio" for the bounds of a player)");
    }
    const Field root(document);
    const std::uint64_t version = root["version"].count();
    const bool has_two = is_game || is_ratio;
    if (version != 1 && !(has_two && version == 2)) {
      throw Unreadable("has format version " + std::to_string(version) +
                       ", and this Gauntlet reads version 1" + (has_two ? " or 2" : ""));
    }
    if (is_ratio) return check_bounds(root);
    return is_game ? check_game(root) : check_strategy(root);
  } catch (const Fault& fault) {
    return {false, fault.what(), "", false};
  }
}

}  // namespace gauntlet::checker
