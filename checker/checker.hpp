// Decides whether a saved game, a strategy or a ratio certificate is true, from the rules in
// docs/verify-a-result.md.
// This folder uses GMP and the JSON library and nothing else of Gauntlet, so that no bug in the
// engine can vouch for itself.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace gauntlet::checker {

inline constexpr std::size_t kLargestFile = std::size_t{256} << 20U;
inline constexpr std::size_t kMostStrategyValues = 12'000'000;
// In characters, for a strategy's ratio and for each of its probabilities. They take part in every
// comparison, so long ones could make a small file very slow.
inline constexpr std::size_t kLongestStrategyNumber = 100;

// The text is not a certificate of a kind and version that this checker knows, or it is past a
// limit. The message continues the name of the file.
class Unreadable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct StrategyFacts {
  std::vector<std::string> probabilities;
  std::uint64_t nodes = 0;
  std::uint64_t cases = 0;        // the boxes of replies, each with its own answer
  std::uint64_t most_rounds = 0;  // no game has more releases
};

// Of a ratio certificate. The lower bound is the verdict's ratio.
struct BoundFacts {
  std::string instance_class;
  std::optional<std::string> upper;
  bool unbounded = false;
  // A bound on the instances of at most so many offers.
  std::optional<std::string> short_upper;
  std::uint64_t short_offers = 0;
  bool positive_weights = false;  // the bounds leave out instances with a weight of 0
  std::uint64_t places = 0;       // of the machine; 0 if there is none
  std::uint64_t cells = 0;
  // The saved game is the machine's from start to end. Otherwise the lower bound says nothing of
  // it.
  bool machine_plays_game = false;
  // What else the instances are limited by: "unit" or "power:1", the jobs with slack that are open
  // at once, and the tight ones that arrive at one instant.
  std::string weight_function{};
  std::size_t flexible = 0;
  std::optional<std::size_t> simultaneous{};
  // For a player with shifted parts: a bound for the same automata under a uniform shift.
  std::optional<std::string> upper_with_all_shifts = std::nullopt;
};

struct Verdict {
  bool valid = false;
  std::string fault;  // the first thing found to be false or missing
  std::string ratio;  // when valid
  // The offline schedule is the best there is. Otherwise it is only feasible, and the player's
  // ratio on the instance is at least the stated one.
  bool optimal = false;
  std::optional<StrategyFacts> strategy = std::nullopt;  // for a valid strategy
  // For a valid game against an adversary.
  std::optional<std::string> target = std::nullopt;
  bool reached = false;
  std::optional<BoundFacts> bounds = std::nullopt;           // for a valid ratio certificate
  std::optional<std::string> instance_class = std::nullopt;  // for a valid game with a clock
};

Verdict check(std::string_view text);

}  // namespace gauntlet::checker
