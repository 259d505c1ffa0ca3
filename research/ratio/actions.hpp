// What the moves of an arena do to the weights, and what each side gains by them.
#pragma once

#include <map>

#include <gauntlet/research/ratio/arena.hpp>

namespace gauntlet::bounding {

struct Action {
  std::size_t weights = 0;  // before it
  std::size_t brought = 0;  // new unknowns, such as an offer's weight
  // Forms on those weights, and then on the new ones.
  std::vector<Halfspace> guard;
  Matrix map;
  Vector player_gain;
  Vector optimum_gain;

  [[nodiscard]] std::size_t dimension() const { return weights + brought; }
  auto operator<=>(const Action&) const = default;
};

// The machine's comparisons of weights, and the gains, for a move that asks the player. Where
// weights are lengths, LengthGame adds to that.
Action action_of(const Machine& machine, const Place& place, const Move& move);
// With only the guard that the terms give, as at the end of a game.
Action action_at(const Machine& machine, const Place& place, bool brings_weight);

// The effect of a move is linear on each of its cases. Most have only one.
using Effect = std::vector<Action>;

class LengthGame;

// Gives equal effects one number.
class Effects {
 public:
  // It has one case, and leads to position 0.
  static constexpr std::size_t kStart = 0;

  // Both must outlive it. The flag is that of LengthGame.
  Effects(const Machine& machine, const Arena& arena, bool time_passes_apart = false);

  [[nodiscard]] std::size_t size() const { return effects_.size(); }
  [[nodiscard]] const Effect& operator[](std::size_t number) const { return *effects_[number]; }
  [[nodiscard]] std::size_t weights_at(std::size_t position) const;
  // Null unless weights are lengths.
  [[nodiscard]] const LengthGame* length_game() const { return lengths_.get(); }

  // For a move that asks the player.
  std::size_t of_move(std::size_t position, const Move& move);
  // Where weights are lengths.
  std::size_t of_wait(std::size_t position);
  // Empty if the game cannot end there.
  std::optional<std::size_t> of_end(std::size_t position);

 private:
  std::size_t number_of(Effect effect);

  const Machine& machine_;
  const Arena& arena_;
  std::shared_ptr<const LengthGame> lengths_;
  std::map<Effect, std::size_t> numbers_;
  std::vector<const Effect*> effects_;
  std::map<std::tuple<std::size_t, std::size_t, bool, std::uint32_t>, std::size_t> by_leaf_;
};

}  // namespace gauntlet::bounding
