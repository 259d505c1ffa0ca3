// The offline optimum.
#pragma once

#include <gauntlet/engine/set.hpp>

namespace gauntlet {

struct Optimum {
  Number value;
  std::vector<Start> schedule;  // in order of time
};

// Of intervals or jobs, in order of release. Throws InputError if too many jobs with slack compete
// in one stretch of time (docs/commands.md has the limits).
Optimum offline_optimum(const Instance& instance);

// A longest path. The intervals come in order of release.
Optimum interval_optimum(const Instance& intervals);

// The same, in time and memory that follow the number of sets.
Optimum interval_optimum(std::span<const Set> sets);

// The optimum's value after each set, for the stop test.
class RunningOptimum {
 public:
  void add(const Set& set);
  [[nodiscard]] const Number& value() const { return best_; }

 private:
  struct Unfinished {
    Set set;
    Number best_before;  // from intervals that had ended when the set arrived
  };
  std::vector<Unfinished> unfinished_;
  Number best_ended_;
  Number best_;
};

}  // namespace gauntlet
