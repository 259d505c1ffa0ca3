// What a step of a picture says in words.
#pragma once

#include "timeline.hpp"

namespace gauntlet::picture {

// What happens at one instant of a game without an adversary.
struct Instant {
  // A branch's start, and what it ran last.
  struct Switch {
    std::size_t branch;
    const Run* run;
    const Run* before;  // null at its first start
  };

  std::vector<const Set*> arrivals;
  std::vector<Switch> switches;
  const Run* of_optimum = nullptr;
};

// "At time 1, weight 4 arrives. Branch 0 drops 1 for 4. The optimum takes nothing."
std::string tell_instant(const Number& time, const Instant& instant, std::size_t branches,
                         bool has_jobs);

// "The optimum now takes 0.9 and 2, in place of 1."
std::string tell_new_optimum(const std::vector<const Run*>& taken,
                             const std::vector<const Run*>& given_up, bool has_jobs);

// "Branch 1 (2/3)", or "Player" if it has no coin.
std::string name_of_row(const std::vector<Number>& probabilities, std::size_t branch);

// "Branch 0 (1/3) gains 4; branch 1 (2/3) gains 16."
std::string tell_gains(const Score& score);

}  // namespace gauntlet::picture
