// An adversary of one's own: played against one player, saved, checked, and proved against all.
#include <iostream>

#include <gauntlet/api/verify.hpp>
#include <gauntlet/players/recipe.hpp>
#include <gauntlet/research/proof/prover.hpp>

using namespace gauntlet;

// Forces one branch to nearly 2: whatever it picks is offered again just before it would finish.
struct Echo {
  template <class Board>
  void operator()(Board& board) const {
    if (board.release({"opening", "the player must pick", ""}, 0, 1, Number(1, 100))) return;
    const auto held = board.running(0);
    if (!held) return;
    board.cut_before(*held);
    board.release({"echo", "the optimum earns the player's weight twice", ""}, held->weight);
  }
};

int main(int argc, char** argv) try {
  const Number target(49, 25);
  const PlayerRecipe player = parse_player(argc > 1 ? argv[1] : "greedy");
  Game game = play_against(Echo(), *player.create(), target);
  game.adversary = "echo";
  game.player = player.name;
  save_game(game, "echo.json");
  std::cout << "ratio " << decimal(game.ratio())
            << (verify("echo.json").valid ? ", verified\n" : ", not verified\n");

  for (const Number& claim : {target, Number(2)}) {
    const Proof proof = prove_adversary(Echo(), {1}, claim);
    std::cout << decimal(claim) << (proof.proved() ? " is proved\n" : " is not proved\n");
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
