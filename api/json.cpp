#include <gauntlet/api/adversaries/solved.hpp>
#include <gauntlet/api/json.hpp>
#include <gauntlet/engine/clock_board.hpp>
#include <gauntlet/engine/review.hpp>
#include <gauntlet/formats/json.hpp>
#include <gauntlet/players/catalog.hpp>

namespace gauntlet {
namespace {

Json weight_json(const std::optional<Offer>& offer) { return offer ? Json(offer->weight) : Json(); }

Json round_json(const RoundReview& round) {
  Json running = Json::array();
  for (const BranchReview& branch : round.branches) running.push_back(weight_json(branch.running));
  return {{"rule", round.rule.name},
          {"intervals", round.intervals()},
          {"lightest", round.clock ? round.clock->lightest : round.first.weight},
          {"heaviest", round.clock ? round.clock->heaviest : round.last.weight},
          {"running", running},
          {"opt", round.optimum},
          {"expected_gain", round.expected_gain}};
}

Json instance_json(const Game& game) {
  Json instance = Json::array();
  for (const Offer& offer : spell_out(game.sets)) {
    instance.push_back({{"release", offer.release},
                        {"deadline", offer.deadline},
                        {"length", offer.length},
                        {"weight", offer.weight}});
  }
  return instance;
}

Json short_instances_json(std::uint64_t offers, const Json& upper, const std::string& holds_for) {
  return upper.is_null() ? Json()
                         : Json{{"offers", offers}, {"upper", upper}, {"holds_for", holds_for}};
}

}  // namespace

std::string as_json(const RatioBounds& bounds) {
  const auto& on_short = bounds.short_instances;
  return json_text(
      {{"lower", bounds.lower().str()},
       {"upper", or_null(bounds.upper)},
       {"upper_with_all_shifts", or_null(bounds.upper_with_all_shifts)},
       {"holds_for", bounds.upper ? Json(bounds.holds_for) : Json()},
       {"unbounded", bounds.unbounded},
       {"reason", bounds.reason.empty() ? Json() : Json(bounds.reason)},
       {"notes", bounds.notes},
       {"short_instances",
        on_short ? short_instances_json(on_short->offers, on_short->upper, on_short->holds_for)
                 : Json()},
       {"interrupted", bounds.interrupted},
       {"player", bounds.game.player},
       {"class", name_of(bounds.instance_class).name},
       {"weight_function", bounds.weight_function.empty() ? Json() : Json(bounds.weight_function)},
       {"flexible", or_null(bounds.flexible)},
       {"simultaneous", or_null(bounds.simultaneous)},
       {"intervals", bounds.game.sets.size()},
       {"instance", instance_json(bounds.game)}});
}

std::string as_json(const Game& game) {
  Json json = summary_json(game);
  Json& rounds = json["rounds"] = Json::array();
  for (const RoundReview& round : review(game)) rounds.push_back(round_json(round));
  return json_text(json);
}

std::string as_json(const Verification& verification) {
  if (!verification.valid) {
    return json_text({{"valid", false}, {"ratio", nullptr}, {"fault", verification.fault}});
  }
  if (const auto& facts = verification.bounds) {
    return json_text(
        {{"valid", true},
         {"lower", verification.ratio.value().str()},
         {"upper", or_null(facts->upper)},
         {"upper_with_all_shifts", or_null(facts->upper_with_all_shifts)},
         {"holds_for", facts->upper ? Json(verification.holds_for) : Json()},
         {"unbounded", facts->unbounded},
         {"short_instances", short_instances_json(facts->short_offers, or_null(facts->short_upper),
                                                  verification.holds_for)},
         {"class", facts->instance_class},
         {"weight_function",
          facts->weight_function.empty() ? Json() : Json(facts->weight_function)},
         {"flexible", facts->instance_class == "jobs" ? Json(facts->flexible) : Json()},
         {"simultaneous", or_null(facts->simultaneous)},
         {"positive_weights", facts->positive_weights},
         {"machine_plays_game", facts->machine_plays_game},
         {"replayed", verification.replayed.has_value()}});
  }
  if (const auto& facts = verification.strategy) {
    return json_text({{"valid", true},
                      {"ratio", verification.ratio.value().str()},
                      {"probabilities", facts->probabilities},
                      {"nodes", facts->nodes},
                      {"cases", facts->cases},
                      {"most_rounds", facts->most_rounds}});
  }
  Json json{{"valid", true},
            {"ratio", verification.ratio.value().str()},
            {"optimal", verification.optimal},
            {"replayed", verification.replayed.has_value()}};
  if (verification.target)
    json.update({{"target", *verification.target}, {"reached", verification.reached}});
  if (verification.instance_class) json["class"] = *verification.instance_class;
  return json_text(json);
}

std::string as_json(const Replay& replay) {
  Json common{{"opt", replay.optimum.value},
              {"intervals", replay.trace.instance.size()},
              {"skipped", replay.trace.skipped_rows()},
              {"skipped_by_cause", Json::object()},
              {"reading", replay.trace.reading},
              {"schema", replay.trace.schema},
              {"lines", replay.trace.total_lines},
              {"other_lines", Json::object()},
              {"warnings", replay.trace.warnings},
              {"classes", Json::array()}};
  for (const auto& [kind, lines] : replay.trace.other_lines) common["other_lines"][kind] = lines;
  for (const auto& [cause, skipped] : replay.trace.skipped)
    common["skipped_by_cause"][cause] = skipped.rows;
  for (const InstanceClass kind : replay.classes) common["classes"].push_back(name_of(kind).name);

  Json results = Json::array();
  for (const auto& [player, score] : replay.entries) {
    Json result = result_json(score, replay.optimum.value, replay.trace.instance.size());
    result["player"] = player;
    result.update(common);
    results.push_back(std::move(result));
  }
  if (results.size() == 1) return json_text(results[0]);
  common["results"] = std::move(results);
  return json_text(common);
}

std::string as_json(const std::vector<Finding>& findings) {
  Json json{{"agrees", all_agree(findings)}};
  for (const Finding& finding : findings) {
    json["rows"].push_back({{"source", finding.source},
                            {"claim", finding.claim},
                            {"measured", finding.measured},
                            {"agrees", finding.agrees}});
  }
  return json_text(json);
}

std::string as_json(const Proof& proof) {
  constexpr std::array kVerdicts{"proved", "escaped", "unknown"};
  Json json{{"proved", proof.proved()},
            {"target", proof.target},
            {"verdict", kVerdicts.at(proof.verdict)},
            {"adversary", proof.adversary},
            {"probabilities", proof.probabilities},
            {"endings", proof.endings},
            {"obligations", proof.obligations},
            {"most_rounds", proof.most_rounds}};
  if (!proof.proved()) json["reason"] = proof.reason;
  if (!proof.escape) return json_text(json);
  if (proof.escape->game) json["escape_ratio"] = proof.escape->game->ratio().str();
  for (const Escape::Step& step : proof.escape->steps) {
    Json running = Json::array();
    for (const auto& weight : step.running) running.push_back(or_null(weight));
    json["escape"].push_back({{"rule", step.rule},
                              {"lightest", step.lightest},
                              {"heaviest", step.heaviest},
                              {"running", running}});
  }
  return json_text(json);
}

std::string as_json(const SearchResult& result) {
  Json json = summary_json(result.game);
  json["class"] = name_of(result.instance_class).name;
  json["weight_function"] = result.weight_function.empty() ? Json() : Json(result.weight_function);
  json["flexible"] = result.flexible ? Json(*result.flexible) : Json();
  json["ratio_before_shrinking"] = result.ratio_before_shrinking.str();
  json["intervals_before_shrinking"] = result.intervals_before_shrinking;
  json["keeps_growing"] = result.keeps_growing;
  json["interrupted"] = result.interrupted;
  json["evaluations"] = result.evaluations;
  json["seed"] = result.seed;
  json["last_improvement"] = result.last_improvement;
  const auto& seconds = result.seconds_to_last_improvement;
  json["seconds_to_last_improvement"] = seconds ? Json(seconds->count()) : Json();
  json["instance"] = instance_json(result.game);
  return json_text(json);
}

std::string as_json(const Solution& solution) {
  Json json{{"ratio", or_null(solution.ratio)},
            {"probabilities", solution.probabilities},
            {"precision", solution.precision}};
  if (solution.target) {
    json["target"] = *solution.target;
    json["reached"] = solution.ratio.has_value();
  }
  if (solution.ratio) {
    json["nodes"] = solution.facts.nodes;
    json["cases"] = solution.facts.cases;
    json["most_rounds"] = solution.facts.most_rounds;
  }
  return json_text(json);
}

std::string catalog_json() {
  Json json;
  for (const BuiltIn& player : built_in_players()) {
    json["players"].push_back(
        {{"name", player.name}, {"spec", player.spec()}, {"summary", player.summary}});
    if (const auto& guarantee = player.guarantee) {
      json["players"].back()["guarantee"] = {{"ratio", Number(guarantee->ratio)},
                                             {"class", name_of(guarantee->on).name}};
    }
  }
  for (const AdversaryKind& kind : built_in_adversaries()) {
    json["adversaries"].push_back({{"name", kind.name},
                                   {"branches", kind.branches == 0 ? Json() : Json(kind.branches)},
                                   {"class", name_or_any(kind.instance_class)},
                                   {"forces", kind.forces},
                                   {"summary", kind.summary}});
  }
  json["adversaries"].push_back({{"name", kStrongest},
                                 {"branches", nullptr},
                                 {"class", name_of(InstanceClass::kEqual).name},
                                 {"forces", kStrongestForces},
                                 {"summary", kStrongestSummary}});
  return json_text(json);
}

std::string detail::written_json(const std::string& file) { return json_text({{"out", file}}); }

std::string detail::error_json(const std::string& message, int exit_status) {
  return json_text({{"error", message}, {"status", exit_status}});
}

}  // namespace gauntlet
