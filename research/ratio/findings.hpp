// The best bounds so far. Nothing enters unless the real player has played it, or the checker has
// accepted it.
#pragma once

#include <gauntlet/players/recipe.hpp>
#include <gauntlet/research/ratio/certificate.hpp>

namespace gauntlet::bounding {

// Returns what is wrong with a certificate, if anything is. Called from two threads.
using Check = std::function<std::optional<std::string>(const std::string& certificate)>;

// Its players have seen no other game, and share nothing with those that have. For one thread.
PlayerRecipe untouched(const PlayerRecipe& recipe);

bool has_weight_zero(const Instance& instance);

Game play_instance(const Instance& instance, Player& player, const std::string& name);

class Findings {
 public:
  // Plays one interval, so that there is always a worst game.
  Findings(const PlayerRecipe& recipe, const Terms& terms, Check check);

  [[nodiscard]] const PlayerRecipe& untouched_recipe() const { return recipe_; }
  // With the same terms, and nothing found yet.
  [[nodiscard]] Findings for_another(const PlayerRecipe& recipe) const {
    return {recipe, terms_, check_};
  }
  [[nodiscard]] const Terms& terms() const { return terms_; }
  [[nodiscard]] const Game& worst() const { return worst_; }
  [[nodiscard]] const Evidence& evidence() const { return evidence_; }
  [[nodiscard]] bool is_unbounded() const {
    return !evidence_.family.empty() || !worst_.ratio().finite();
  }

  // Plays it on an untouched player, and keeps the game if it is the worst. The terms must admit
  // it.
  Score try_instance(const Instance& instance);
  // For a bound on positive weights, beside which a game with a weight of 0 has no place.
  void leave_out_weight_zero();

  // What the checker has against it. For any thread.
  [[nodiscard]] std::optional<std::string> fault_in(const Evidence& evidence) const;
  // For evidence without a fault. It is ignored if it says less than what is known.
  void keep(Evidence evidence);
  void drop_evidence() { evidence_ = {}; }

  [[nodiscard]] std::string certificate(const Evidence& evidence) const;

 private:
  PlayerRecipe recipe_;
  Terms terms_;
  Check check_;
  Game first_game_;
  Game worst_;
  Evidence evidence_;
};

}  // namespace gauntlet::bounding
