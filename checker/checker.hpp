// Decides whether a saved game is true, from the rules in docs/saved-games.md.
// This folder uses GMP and the JSON library and nothing else of Gauntlet, so that no bug in the
// engine can vouch for itself.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace gauntlet::checker {

inline constexpr std::size_t kLargestFile = std::size_t{256} << 20U;

// The text is not a certificate of a kind and version that this checker knows.
class Unreadable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Verdict {
  bool valid = false;
  std::string fault;  // the first thing found to be false or missing
  std::string ratio;  // when valid
  // The offline schedule is the best there is. Otherwise it is only feasible, and the player's
  // ratio on the instance is at least the stated one.
  bool optimal = false;
};

Verdict check(std::string_view text);

}  // namespace gauntlet::checker
