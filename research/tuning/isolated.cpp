#include "isolated.hpp"

#include <gauntlet/formats/json.hpp>
#include <gauntlet/formats/saved_game.hpp>
#include <gauntlet/players/isolation.hpp>

namespace gauntlet::tuning {
namespace {

Texts as_texts(bounding::Contested result) {
  RatioBounds& bounds = result.bounds;
  const std::string facts = json_text({{"upper", or_null(bounds.upper)},
                                       {"with_all_shifts", or_null(bounds.upper_with_all_shifts)},
                                       {"unbounded", bounds.unbounded},
                                       {"reason", bounds.reason},
                                       {"notes", bounds.notes},
                                       {"holds_for", bounds.holds_for},
                                       {"scope", bounds.scope},
                                       {"class", name_of(bounds.instance_class).name},
                                       {"weight_function", bounds.weight_function},
                                       {"flexible", or_null(bounds.flexible)},
                                       {"simultaneous", or_null(bounds.simultaneous)},
                                       {"why_no_proof", bounds.why_no_proof},
                                       {"proof_ratio", or_null(bounds.proof_ratio)},
                                       {"interrupted", bounds.interrupted},
                                       {"was_beaten", result.was_beaten},
                                       {"is_untraceable", result.is_untraceable},
                                       {"spent_on_proof", result.spent_on_proof.count()}});
  return {facts,
          write_game(bounds.game),
          std::move(bounds.certificate),
          bounds.proof_text,
          bounds.proof_latex,
          bounds.statistics,
          bounds.proof_certificate};
}

bounding::Contested from_texts(Texts texts) {
  const Json facts = Json::parse(texts.at(0));
  bounding::Contested result;
  RatioBounds& bounds = result.bounds;
  const auto read = [&]<class Value>(const char* key, std::optional<Value>& value) {
    if (!facts.at(key).is_null()) value = facts.at(key).template get<Value>();
  };
  read("upper", bounds.upper);
  read("with_all_shifts", bounds.upper_with_all_shifts);
  read("proof_ratio", bounds.proof_ratio);
  read("flexible", bounds.flexible);
  read("simultaneous", bounds.simultaneous);
  bounds.instance_class = parse_class(facts.at("class").get<std::string>());
  facts.at("weight_function").get_to(bounds.weight_function);
  facts.at("scope").get_to(bounds.scope);
  facts.at("unbounded").get_to(bounds.unbounded);
  facts.at("reason").get_to(bounds.reason);
  facts.at("notes").get_to(bounds.notes);
  facts.at("holds_for").get_to(bounds.holds_for);
  facts.at("why_no_proof").get_to(bounds.why_no_proof);
  facts.at("interrupted").get_to(bounds.interrupted);
  facts.at("was_beaten").get_to(result.was_beaten);
  facts.at("is_untraceable").get_to(result.is_untraceable);
  result.spent_on_proof = Seconds(facts.at("spent_on_proof").get<double>());
  bounds.game = read_game(texts.at(1));
  bounds.certificate = std::move(texts.at(2));
  bounds.proof_text = texts.at(3);
  bounds.proof_latex = texts.at(4);
  bounds.statistics = texts.at(5);
  bounds.proof_certificate = std::move(texts.at(6));
  return result;
}

}  // namespace

bounding::Contested contest_in_isolation(const PlayerRecipe& recipe, const RatioOptions& options,
                                         const bounding::Contest& contest) {
  if (!recipe.plugin_timeout) return bounding::contest_ratio(recipe, options, contest);
  RatioOptions alone = options;
  alone.threads = 1;
  bounding::Contested result =
      from_texts(isolate_plugins({recipe}, [&](const Listener& /*listener*/) {
        return as_texts(bounding::contest_ratio(recipe, alone, contest));
      }));
  result.bounds.game.player = recipe.name;  // which JSON changes unless it is UTF-8
  return result;
}

}  // namespace gauntlet::tuning
