#include <gauntlet/research/tournament/experiment.hpp>
#include <gauntlet/research/tournament/report.hpp>

#include "support/catch.hpp"

namespace gauntlet {
namespace {

TEST_CASE("an experiment with very many keys is refused before they are all read") {
  std::string text = "{";
  for (int key = 0; key < 200; ++key) text += '"' + std::to_string(key) + "\": 0, ";
  CHECK_THROWS_WITH(read_experiment(text), mentions("more than 100 keys"));
}

TEST_CASE("a stored outcome that lacks its target is listed and not plotted") {
  std::vector<Standing> standings;
  for (const int parts : {10, 100}) {
    const Outcome outcome{Outcome::kReached, "", "", std::nullopt, 2, 1};
    standings.push_back({standings.size() + 1, {{"ran"}, "fpz", Number(1, parts)}, outcome, {}});
  }
  const std::string page = report_html(standings);
  CHECK(page.find("games/000002.json") != std::string::npos);
  CHECK(page.find("<figure>") == std::string::npos);
}

}  // namespace
}  // namespace gauntlet
