#include <gauntlet/api/adversaries.hpp>
#include <gauntlet/api/json.hpp>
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
          {"lightest", round.first.weight},
          {"heaviest", round.last.weight},
          {"running", running},
          {"opt", round.optimum},
          {"expected_gain", round.expected_gain}};
}

}  // namespace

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
  if (const auto& facts = verification.strategy) {
    return json_text({{"valid", true},
                      {"ratio", verification.ratio},
                      {"probabilities", facts->probabilities},
                      {"nodes", facts->nodes},
                      {"cases", facts->cases},
                      {"most_rounds", facts->most_rounds}});
  }
  Json json{{"valid", true},
            {"ratio", verification.ratio},
            {"optimal", verification.optimal},
            {"replayed", verification.replayed.has_value()}};
  if (verification.target)
    json.update({{"target", *verification.target}, {"reached", verification.reached}});
  return json_text(json);
}

std::string as_json(const Replay& replay) {
  Json common{{"opt", replay.optimum.value},
              {"intervals", replay.trace.instance.size()},
              {"skipped", replay.trace.skipped_rows()},
              {"skipped_by_cause", Json::object()},
              {"classes", Json::array()}};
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
            {"most_releases", proof.most_releases}};
  if (!proof.proved()) json["reason"] = proof.reason;
  if (!proof.escape) return json_text(json);
  if (proof.escape->game) json["escape_ratio"] = proof.escape->game->ratio().str();
  for (const Escape::Step& step : proof.escape->steps) {
    Json running = Json::array();
    for (const auto& weight : step.running) running.push_back(weight ? Json(*weight) : Json());
    json["escape"].push_back({{"rule", step.rule},
                              {"lightest", step.lightest},
                              {"heaviest", step.heaviest},
                              {"running", running}});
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
                                   {"target", kind.target},
                                   {"summary", kind.summary}});
  }
  return json_text(json);
}

std::string written_json(const std::string& file) { return json_text({{"out", file}}); }

std::string error_json(const std::string& message, int exit_status) {
  return json_text({{"error", message}, {"status", exit_status}});
}

}  // namespace gauntlet
