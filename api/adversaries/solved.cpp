#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/adversaries/chase.hpp>
#include <gauntlet/adversaries/stalk.hpp>
#include <gauntlet/api/adversaries/solved.hpp>
#include <gauntlet/api/certificate.hpp>
#include <gauntlet/api/solve.hpp>
#include <gauntlet/formats/files.hpp>
#include <gauntlet/research/solver/cache.hpp>
#include <gauntlet/research/solver/play.hpp>
#include <gauntlet/research/solver/solver.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

namespace fs = std::filesystem;

std::string listed(const std::vector<Number>& probabilities) {
  return join(probabilities, [](const Number& probability) { return probability.str(); });
}

SolvedStrategy load_strategy(const fs::path& file) {
  const Certificate certificate = load_certificate(file, "strategy");
  if (!certificate.is_strategy()) {
    throw InputError(fmt::format("'{}' is a saved game, not a strategy. 'solve --save' writes one",
                                 printable(file.string())));
  }
  return read_strategy(certificate.text);
}

ReadyAdversary adversary_of(SolvedStrategy strategy, std::string name) {
  const auto shared = std::make_shared<const SolvedStrategy>(std::move(strategy));
  // Its sets are spelled out in the file, so its games need no warning of their size.
  return {
      std::move(name), {shared->ratio}, [shared](Board& board) { play_strategy(*shared, board); }};
}

std::optional<SolvedStrategy> read_cache(const fs::path& file,
                                         const std::vector<Number>& probabilities,
                                         const Listener& listener) {
  std::error_code ignored;
  if (!fs::is_regular_file(file, ignored)) return std::nullopt;
  try {
    SolvedStrategy strategy = load_strategy(file);
    if (strategy.probabilities == probabilities) return strategy;
  } catch (const InputError& error) {
    listener.warn(fmt::format("solving again, since the cache is of no use: {}", error.what()));
  }
  return std::nullopt;
}

SolvedStrategy cached_or_solved(const std::vector<Number>& probabilities,
                                const Listener& listener) {
  const fs::path file =
      cached_strategy_file(probabilities, default_precision(probabilities.size()));
  if (auto strategy = read_cache(file, probabilities, listener)) return std::move(*strategy);
  // In a tournament, many games may want this coin at once.
  const TurnToSolve turn(file);
  if (turn.has_waited()) {
    if (auto strategy = read_cache(file, probabilities, listener)) return std::move(*strategy);
  }
  const Solution solution = solve({probabilities}, listener);
  try {
    cache_strategy(file, solution.certificate);
  } catch (const InputError& error) {
    listener.warn(fmt::format("the solved strategy is not cached: {}", error.what()));
  }
  return read_strategy(solution.certificate);
}

}  // namespace

bool names_a_solved_strategy(std::string_view adversary) {
  if (adversary == kStrongest ||
      std::ranges::count(built_in_adversaries(), adversary, &AdversaryKind::name) > 0) {
    return false;
  }
  std::error_code ignored;
  return adversary.find_first_of("./") != std::string_view::npos ||
         fs::is_regular_file(adversary, ignored);
}

ReadyAdversary strategy_adversary(const fs::path& file, const std::vector<Number>& probabilities) {
  SolvedStrategy strategy = load_strategy(file);
  if (const std::vector<Number> wanted = as_in_a_strategy(probabilities);
      wanted != strategy.probabilities) {
    throw AdversaryDoesNotFit(fmt::format(
        "'{}' is a strategy for the probabilities {}, and this player has {}. Use --adversary {} "
        "instead",
        printable(file.string()), listed(strategy.probabilities), listed(wanted), kStrongest));
  }
  return adversary_of(std::move(strategy), file.string());
}

std::string strongest_built_in(const std::vector<Number>& probabilities) {
  const std::vector<Number> live = as_in_a_strategy(probabilities);
  if (live.size() != 2 || live[0] == live[1]) return "";
  return stalk_guarantee(live[0]) > chase_guarantee(live[0]) ? "stalk" : "chase";
}

ReadyAdversary strongest_adversary(ReadyAdversary built_in,
                                   const std::vector<Number>& probabilities, const Number& delta,
                                   const Listener& listener) {
  if (obstacle_to_solving(probabilities)) return built_in;
  const std::vector<Number> live = as_in_a_strategy(probabilities);
  // Unless the coin is nearly fair, the solver's grid loses more than such a delta does.
  if (live.size() == 2 && live[0] <= Number(9, 20) && delta <= Number(1, 100)) return built_in;
  SolvedStrategy strategy = cached_or_solved(live, listener);
  if (strategy.ratio <= built_in.claim.target) return built_in;
  return adversary_of(std::move(strategy), std::string(kStrongest));
}

bool strongest_would_beat(const Number& target, const std::vector<Number>& probabilities) {
  const std::vector<Number> live = as_in_a_strategy(probabilities);
  if (live.size() == 2) return !strongest_built_in(live).empty();
  if (obstacle_to_solving(probabilities)) return false;
  constexpr int kCoarse = 4;
  return is_within_reach({live, kCoarse, 0, 1, {}}, target + Number(1, 1000));
}

Game main_line(std::string_view certificate, std::string adversary) {
  Game game = play_main_line(read_strategy(certificate));
  game.adversary = std::move(adversary);
  return game;
}

}  // namespace gauntlet
