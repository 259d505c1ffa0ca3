// Plays the games of one task, counts them against its budget, and keeps the best.
// This is all that a search sees of a player: offers go in, and answers come out.
#pragma once

#include <atomic>
#include <chrono>
#include <mutex>
#include <thread>

#include <gauntlet/engine/board.hpp>
#include <gauntlet/players/recipe.hpp>
#include <gauntlet/research/search/best_trials.hpp>
#include <gauntlet/support/clock.hpp>

namespace gauntlet::searching {

inline constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

struct Budget {
  std::uint64_t evaluations = kUnlimited;
  std::uint64_t offers = kUnlimited;
};

// What the evaluators of one search share. Nothing in here steers it, so threads cannot change it.
class Scoreboard {
 public:
  // Gets the best ratio and the evaluations so far, and only on the thread that made the
  // scoreboard.
  using OnProgress = std::function<void(const Ratio&, std::uint64_t)>;

  Scoreboard(const PlayerRecipe& recipe, std::size_t most_intervals, OnProgress on_progress = {})
      : recipe_(recipe), most_intervals_(most_intervals), on_progress_(std::move(on_progress)) {}

  [[nodiscard]] const PlayerRecipe& recipe() const { return recipe_; }
  [[nodiscard]] std::size_t most_intervals() const { return most_intervals_; }
  [[nodiscard]] std::uint64_t evaluations() const { return evaluations_; }

  // After a fault there will be no result, so no evaluator begins another game.
  void abandon() { abandoned_ = true; }
  [[nodiscard]] bool is_abandoned() const { return abandoned_; }

  // Whether the player plays jobs, and so may answer the offers of an instant all at once.
  void note_wakes() { wakes_ = true; }
  [[nodiscard]] bool player_wakes() const { return wakes_; }

  void count_evaluation();
  void note_ratio(const Ratio& ratio);
  // Throws PlayerError unless they are those of every game before.
  void check_probabilities(const std::vector<Number>& probabilities);

 private:
  const PlayerRecipe& recipe_;
  std::size_t most_intervals_;
  OnProgress on_progress_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::atomic<std::uint64_t> evaluations_{0};
  std::atomic<bool> abandoned_{false};
  std::atomic<bool> wakes_{false};
  std::vector<Number> probabilities_;  // set by the first game, which is played alone
  std::mutex mutex_;
  Ratio best_{0, 0};
};

// An adversary of the engine's, made ready for the player.
struct OpeningAdversary {
  std::function<void(Board&)> play;
  Number target;
};

// Whatever plays a game may throw PlayerError, or Interrupted, as it does once the budget is spent.
class Evaluator {
 public:
  // Without a pool, an outside player is started anew for each game.
  Evaluator(Scoreboard& scoreboard, ProcessPool* pool, const Budget& budget)
      : scoreboard_(scoreboard), pool_(pool), left_(budget) {}

  // Repairs the instance, plays it, and finds its ratio.
  TrialPtr score(const Space& space, Instance instance);
  // Only the answers, which spares the optimum.
  std::vector<Branches> ask(const Space& space, Instance instance);
  // The adversary's game, and the answers in it.
  std::pair<Game, std::vector<Branches>> watch(const OpeningAdversary& opener);
  // Plays the trial again. Throws PlayerError if the player does anything else this time.
  void confirm(const Trial& trial);

  [[nodiscard]] const BestTrials& best_trials() const { return best_trials_; }
  [[nodiscard]] std::uint64_t evaluations() const { return evaluations_; }
  [[nodiscard]] std::uint64_t offers() const { return offers_; }
  [[nodiscard]] bool player_wakes() const { return scoreboard_.player_wakes(); }
  [[nodiscard]] std::size_t most_intervals(const Space& space) const {
    return std::min(scoreboard_.most_intervals(), space.most_intervals());
  }

 private:
  struct Played {
    std::vector<Branches> answers;
    Score score;
  };
  void spend(std::uint64_t offers);
  Played play(const Instance& instance);
  Played play_with_spot_check(const Instance& instance);
  void expect_again(const Instance& instance, const std::vector<Branches>& answers,
                    const Score& score);

  Scoreboard& scoreboard_;
  ProcessPool* pool_;
  Budget left_;
  std::uint64_t games_ = 0;  // without the spot checks
  std::uint64_t evaluations_ = 0;
  std::uint64_t offers_ = 0;
  BestTrials best_trials_;
};

}  // namespace gauntlet::searching
