#include "findings.hpp"

#include <algorithm>

#include <gauntlet/engine/referee.hpp>
#include <gauntlet/hosts/process_pool.hpp>
#include <gauntlet/players/mixture.hpp>
#include <gauntlet/players/source.hpp>
#include <gauntlet/research/ratio/scope.hpp>

namespace gauntlet::bounding {

PlayerRecipe untouched(const PlayerRecipe& recipe) {
  PlayerRecipe fresh = recipe;
  if (recipe.sources.empty()) return fresh;
  fresh.make = [sources = recipe.sources,
                own = std::make_shared<ProcessPool>(ProcessPool::kFreshStarts)](
                   ProcessPool* given) -> std::unique_ptr<Player> {
    ProcessPool* pool =
        given != nullptr && given->manner() == ProcessPool::kFreshStarts ? given : own.get();
    if (sources.size() == 1) return sources.front()->create_untouched(pool);
    auto mixture = std::make_unique<Mixture>();
    for (const auto& source : sources) mixture->add(source->share, source->create_untouched(pool));
    return mixture;
  };
  return fresh;
}

bool has_weight_zero(const Instance& instance) {
  return std::ranges::count(instance, 0, &Offer::weight) > 0;
}

Game play_instance(const Instance& instance, Player& player, const std::string& name) {
  return game_on(instance, name, replay(player, instance), offline_optimum(instance));
}

Findings::Findings(const PlayerRecipe& recipe, const Terms& terms, Check check)
    : recipe_(untouched(recipe)),
      terms_(terms),
      check_(std::move(check)),
      first_game_(play_instance({{0, 0, 1, 1, 1}}, *recipe_.create(), recipe.name)),
      worst_(first_game_) {}

Score Findings::try_instance(const Instance& instance) {
  if (!admits(terms_, instance)) throw std::logic_error("an instance has left its class");
  Game game = play_instance(instance, *recipe_.create(), recipe_.name);
  Score score = game.score;
  if (game.ratio() > worst_.ratio()) worst_ = std::move(game);
  return score;
}

void Findings::leave_out_weight_zero() {
  if (has_weight_zero(spell_out(worst_.sets))) worst_ = first_game_;
}

// With the first game, which never changes, and which no true bound contradicts.
std::optional<std::string> Findings::fault_in(const Evidence& evidence) const {
  return check_(write_certificate(terms_, first_game_, evidence));
}

void Findings::keep(Evidence evidence) {
  const bool is_weaker = evidence.ratio && evidence_.ratio &&
                         evidence.most_offers == evidence_.most_offers &&
                         *evidence.ratio > *evidence_.ratio;
  if (!is_weaker) evidence_ = std::move(evidence);
}

std::string Findings::certificate(const Evidence& evidence) const {
  return write_certificate(terms_, worst_, evidence);
}

}  // namespace gauntlet::bounding
