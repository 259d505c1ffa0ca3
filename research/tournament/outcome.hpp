// Detail: installed, but not promised. See docs/library.md.
//
// How one game of a tournament ended.
#pragma once

#include <map>

#include <gauntlet/engine/game.hpp>
#include <gauntlet/research/tournament/experiment.hpp>

namespace gauntlet {

struct Outcome {
  enum Status { kReached, kMissed, kFound, kPlayerError, kRefused, kUnfit };

  Status status = kUnfit;
  std::string message;
  std::string fingerprint;  // of the files that the player and the adversary were made of
  // The rest only if it has a game.
  std::optional<Number> target;
  Number optimum;
  Number expected_gain;
  std::uint64_t branches = 0;
  std::uint64_t intervals = 0;
  std::uint64_t rounds = 0;
  std::string certificate_fingerprint{};
  bool deterministic = true;             // false if any game of this player showed a hidden coin
  std::string instance_class = "equal";  // that the adversary played in, and its target holds for
  // These four only from "ratio", as in RatioBounds.
  std::optional<Number> upper{};
  bool unbounded = false;
  bool conditional = false;  // `upper` comes with notes on its conditions
  // The budget that it had, if its bounds have not met.
  std::optional<double> open_after_seconds{};
  // If it was played with files: the fingerprint of each that their Python imported or read.
  std::optional<std::map<std::string, std::string>> loaded{};
  // For people: the instances that `upper` is about, with every condition.
  std::string holds_for{};

  static Outcome of(const Game& game);
  [[nodiscard]] bool has_game() const {
    return status == kReached || status == kMissed || status == kFound;
  }
  [[nodiscard]] bool is_failure() const { return status == kPlayerError || status == kRefused; }
  [[nodiscard]] Ratio ratio() const { return {optimum, expected_gain}; }
};

// As in results.csv.
std::string_view name_of(Outcome::Status status);

// A line of the results. Pairings whose adversary does not fit the player have none.
struct Standing {
  std::size_t number = 0;  // of the pairing, from 1
  Pairing pairing;
  Outcome outcome;
  std::optional<Number> known_ratio;  // the player's worst case, where the literature has it
};

// Relative to the tournament's folder.
std::string certificate_path(std::size_t number);

}  // namespace gauntlet
