// Checks that offers come in order, and stay in the class and its restrictions. Whether weight is
// one benevolent function of length is left to the caller. Private to the checker.
#pragma once

#include "line.hpp"

namespace gauntlet::checker {

class ClassRules;

class Admission {
 public:
  explicit Admission(const ClassRules& rules) : rules_(&rules) {}

  // False if it is outside. Throws a Fault if that is not the same for all k.
  bool admit(const Arrival& arrival);
  // How long the offer takes to run.
  [[nodiscard]] Line length_of(const Arrival& arrival) const;

  // All that later offers are judged by.
  std::vector<Line> times{3};
  std::size_t tight_at_instant = 0;

 private:
  // The deadlines of the open jobs with slack follow.
  enum Time : std::size_t { kLastRelease, kOlderDeadline, kLatestDeadline, kFirstWindow };

  const ClassRules* rules_;
};

}  // namespace gauntlet::checker
