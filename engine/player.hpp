// A player: a fixed list of deterministic branches, one of which a coin picks at the start.
// One object answers for all branches, and plays one game.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <gauntlet/engine/branches.hpp>
#include <gauntlet/engine/offer.hpp>

namespace gauntlet {

// running[b] is what branch b runs, or empty. The view lasts for one call; copy offers out of it.
using Running = std::span<const std::optional<Offer>>;

// What a player of jobs sees when it is woken. Each span has one entry a branch.
struct Moment {
  Number now;
  Running running;
  // When what a branch runs will be complete. Meaningless for an idle branch.
  std::span<const Number> ends;
  // The jobs that a branch neither runs nor has completed, and could still finish, oldest first.
  std::span<const std::vector<Offer>> waiting;
};

// The answer to a wake-up.
struct Plan {
  struct Assignment {
    std::size_t branch = 0;
    detail::IdOfOffer job = 0;  // an Id
  };
  // Waiting jobs to start now, from their beginning. At most one a branch.
  std::vector<Assignment> starts;
  // A later time at which to be woken. Each plan replaces the alarm of the one before.
  std::optional<Number> alarm;
};

class Player {
 public:
  Player() = default;
  Player(const Player&) = delete;
  Player& operator=(const Player&) = delete;
  virtual ~Player() = default;

  // One for each branch; they sum to 1.
  [[nodiscard]] virtual std::vector<Number> probabilities() const { return {1}; }

  // The branches that start `offer` now, and so lose what they were running.
  virtual Branches on_offer(const Offer& offer, Running running) = 0;

  // Comes before any offer or wake-up at or after the completion.
  virtual void on_done(std::size_t /*branch*/, const Offer& /*completed*/) {}

  // Only a player that says yes is woken.
  [[nodiscard]] virtual bool plays_jobs() const { return false; }

  // Comes after the completions and arrivals of an instant, and at an alarm, if any job waits.
  virtual Plan on_wake(const Moment& /*moment*/) { return {}; }

  // The game is over. Throwing PlayerError here still denies the player its score.
  virtual void on_end() {}
};

// Says what is wrong with a list of probabilities, if anything is.
std::optional<std::string> fault_in_probabilities(std::span<const Number> probabilities);

// The player's probabilities. Throws PlayerError if they are wrong.
std::vector<Number> checked_probabilities(const Player& player);

// The branches whose probability is not 0. Adversaries ignore the others.
std::vector<std::size_t> live_branches(std::span<const Number> probabilities);

// The sum of probability times value.
Number expectation(std::span<const Number> probabilities, std::span<const Number> values);

}  // namespace gauntlet
