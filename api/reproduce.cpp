#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/api/ratio.hpp>
#include <gauntlet/api/reproduce.hpp>
#include <gauntlet/engine/progress.hpp>
#include <gauntlet/engine/stop.hpp>
#include <gauntlet/players/catalog.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/research/reproduce/claims.hpp>

namespace gauntlet {
namespace {

Finding prove_guarantee(const BuiltIn& player) {
  const Guarantee& guarantee = player.guarantee.value();
  // The verdict should not depend on the computer, and one tight job at a time keeps it quick.
  const RatioBounds bounds = ratio(parse_player(player.name), {.instance_class = guarantee.on,
                                                               .seconds = Seconds(3600),
                                                               .simultaneous = 1,
                                                               .explain = false});
  throw_if_interrupted();
  return {std::string(guarantee.source),
          fmt::format("{} is within {} on all {}", player.name, guarantee.ratio,
                      bounds.flexible ? bounds.scope : name_of(guarantee.on).description),
          bounds.upper ? "proved from its code: at most " + bounds.upper->str()
                       : "not proved: " + bounds.reason,
          bounds.upper && *bounds.upper <= guarantee.ratio};
}

}  // namespace

std::vector<Finding> reproduce(const Listener& listener) {
  const StopScope stop(listener.stop);
  std::vector<ClaimTest> tests = upper_bound_tests();
  std::ranges::move(lower_bound_tests(), std::back_inserter(tests));
  std::ranges::move(proof_tests(), std::back_inserter(tests));
  for (const BuiltIn& player : built_in_players()) {
    if (player.guarantee && bounding::has_upper_bounds(player.guarantee->on))
      tests.emplace_back([&player] { return prove_guarantee(player); });
  }
  std::ranges::move(other_class_tests(), std::back_inserter(tests));
  ProgressLine progress(listener);
  std::vector<Finding> findings;
  for (const ClaimTest& test : tests) {
    progress.update([&] { return fmt::format("row {} of {}", findings.size() + 1, tests.size()); });
    findings.push_back(test());
  }
  return findings;
}

bool all_agree(const std::vector<Finding>& findings) {
  return std::ranges::all_of(findings, &Finding::agrees);
}

}  // namespace gauntlet
