#include <fmt/core.h>

#include <gauntlet/api/play.hpp>
#include <gauntlet/engine/text.hpp>

#include "size_guard.hpp"
#include "suitability.hpp"

namespace gauntlet {

Game play(const PlayerRecipe& recipe, const PlayOptions& options, const Listener& listener) {
  check_options(options.adversary);
  const std::unique_ptr<Player> player = recipe.create();
  const Opponent opponent =
      choose_adversary(options.adversary, checked_probabilities(*player), listener);

  check_suitability(recipe, {InstanceClass::kEqual, InstanceClass::kMonotone, InstanceClass::kJobs},
                    listener);

  SizeGuard guard(recipe, options, listener);
  guard.before_game(opponent.forecast);
  ProgressLine progress(listener);
  std::size_t sets = 0;
  Id released = 0;
  const Watcher watcher{[&](const Set& set) {
                          guard.before_set(set);
                          ++sets;
                          released = set.end();
                        },
                        [&](std::uint64_t offered) {
                          progress.update([&] {
                            return fmt::format("set {}: offered {} of the {} released so far", sets,
                                               grouped(offered), counted(released, "interval"));
                          });
                        }};

  Game game = play_against(opponent.play, *player, opponent.target, watcher);
  game.player = recipe.name;
  game.adversary = opponent.name;
  return game;
}

}  // namespace gauntlet
