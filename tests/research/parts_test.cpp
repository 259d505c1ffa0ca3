#include <gauntlet/research/ratio/trace/cross_check.hpp>
#include <gauntlet/research/ratio/trace/level_facts.hpp>

#include "support/catch.hpp"

namespace gauntlet::bounding {
namespace {

PlayerRecipe shifted_strategy(const std::string& name) {
  return parse_player(STRATEGIES "/shifts.py:" + name, Seconds(600));
}

// As in "1/4: 3 x 1", for three copies of one branch. The parts must play as the player does.
std::string outline_of_parts(const PlayerRecipe& recipe) {
  const std::vector<TracedPart> parts = trace_parts(recipe, {});
  CHECK(find_difference(parts, recipe, recipe, recipe.speaks_protocol ? 6 : 20).value_or("") == "");
  std::string outline;
  for (const TracedPart& part : parts) {
    outline += (outline.empty() ? "" : ", ") + part.share.str() + ": " +
               std::to_string(part.branches.size()) + " x " +
               std::to_string(part.branches[0].size());
  }
  return outline;
}

std::string why_not_split(const std::string& name) {
  try {
    trace_parts(shifted_strategy(name), {});
  } catch (const Untraceable& error) {
    return error.what();
  }
  return "";
}

TEST_CASE("facts about levels count in whole steps, and by the residues") {
  LevelFacts facts({0, 0, 1, 1}, 4);
  facts.learn({2, 1}, false);
  CHECK(facts.answer({1, 2, 3}) == true);
  CHECK(facts.answer({1, 2, 4}) == std::nullopt);
  CHECK(facts.answer({2, facts.zero()}) == true);

  facts.learn({2, 3, 4}, false);
  CHECK(facts.answer({2, 3}) == false);
  CHECK(facts.first_of_level(3) == 3);
  facts.learn({3, 2}, false);
  CHECK(facts.first_of_level(3) == 2);
}

TEST_CASE("the shifted built-in players are their parts") {
  CHECK(outline_of_parts(parse_player("rounding:branches=5")) == "1: 5 x 1");
  CHECK(outline_of_parts(parse_player("scout:shifts=3,tier=2,base=3/2")) ==
        "5/6: 1 x 2, 1/12: 3 x 1, 1/12: 3 x 1");
  CHECK(outline_of_parts(parse_player("1/3*rounding + 2/3*relay")) == "1/3: 2 x 1, 2/3: 1 x 2");
  CHECK_THROWS_AS(Tracer(parse_player("1/3*rounding + 2/3*relay")).trace({}), HasLevels);
}

TEST_CASE("parts that are not the player's are noticed") {
  const std::vector<TracedPart> parts = trace_parts(parse_player("scout:shifts=3,tier=2"), {});
  const PlayerRecipe other = parse_player("scout:shifts=3,tier=2,base=17/16");
  CHECK(find_difference(parts, other, other, 20).has_value());
}

TEST_CASE("a mixture in Python splits as far as its parts are independent", "[slow]") {
  const std::string apart = "1/2: 3 x 1, 1/3: 3 x 1, 1/6: 3 x 1";
  const std::string together = "1: 3 x 2";
  for (const auto& [name, outline] :
       std::map<std::string, std::string>{{"Nested", "1/4: 1 x 1, 1/4: 3 x 1, 1/2: 3 x 1"},
                                          {"Gap:gap=2,shifts=5", "1: 5 x 1"},
                                          {"Busy", "1: 3 x 1"},
                                          {"Wraps", "1: 3 x 1"},
                                          {"Forwards:forgets=yes", apart},
                                          {"InComprehension", apart},
                                          {"WithDict", apart},
                                          {"WithObjects", apart},
                                          {"ReadsOther", together},
                                          {"FirstComes", together},
                                          {"CarriesLocal", together},
                                          {"SetsFlag", together},
                                          {"OneBar", together},
                                          {"ReadsOthersEntry", together},
                                          {"Gossips:shift=no", "1: 1 x 2"}}) {
    CAPTURE(name);
    CHECK(outline_of_parts(shifted_strategy(name)) == outline);
  }
}

TEST_CASE("a copy that could tell its shift, or reach another, is refused", "[slow]") {
  for (const auto& [name, cause] :
       std::map<std::string, std::string>{{"ReadsWeight", "uses a weight itself"},
                                          {"ReadsWeightOfSameLevel", "uses a weight itself"},
                                          {"Multiplies", "multiplies two levels"},
                                          {"Doubles", "unlike multiples of levels"},
                                          {"Probes", "a weight that was not offered"},
                                          {"Numbered", "different values of self.gap"},
                                          {"SharesClass", "changes SharesClass.best"},
                                          {"SharesList", "changes self.bar[0]"},
                                          {"ChangesOffer", "sets weight of an offer"},
                                          {"Gossips", "changes self.notes['busy']"},
                                          {"Wraps:forgets=yes", "inside another class"},
                                          {"Filters", "inside another class"}}) {
    const std::string reason = why_not_split(name);
    CAPTURE(name, reason);
    CHECK(reason.find(cause) != std::string::npos);
  }
}

}  // namespace
}  // namespace gauntlet::bounding
