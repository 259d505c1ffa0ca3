// The way to one leaf of a machine, as a condition on levels. Private to the checker.
#pragma once

#include "part.hpp"

namespace gauntlet::checker {

class Guard {
 public:
  // Throws a Fault unless each of the leaf's weights is a copy of one before it.
  Guard(LevelPart& part, const Place& place, std::size_t leaf);

  [[nodiscard]] std::size_t root() const { return root_; }
  [[nodiscard]] const std::vector<std::size_t>& copies() const { return copies_; }
  // False only if no weights of this pattern lead there. The machine's begin at `first`.
  bool may_hold(const Pattern& pattern, std::size_t first);

 private:
  struct Answer {
    const Node* fork;
    bool yes;
    std::map<Pattern, bool> is_positive{};
  };
  [[nodiscard]] bool allows_levels(const Answer& answer, const Pattern& pattern,
                                   std::size_t first) const;
  bool allows_weights(Answer& answer, const Pattern& pattern, std::size_t first);

  LevelPart& part_;
  std::size_t root_;
  std::vector<Answer> answers_;
  std::vector<std::size_t> copies_;
};

}  // namespace gauntlet::checker
