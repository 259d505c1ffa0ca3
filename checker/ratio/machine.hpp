// The machine of a ratio certificate (docs/verify-a-result.md). Private to the checker.
#pragma once

#include <optional>

#include <gauntlet/checker/field.hpp>

namespace gauntlet::checker {

inline constexpr std::size_t kMostWeights = 16;
inline constexpr std::size_t kMostTimes = 16;
inline constexpr std::size_t kDeepestTree = 110;
inline constexpr std::size_t kLongestCoefficient = 20'000;  // in characters

enum Clock : std::size_t { kNow, kOrigin, kTick, kDeadline, kFree, kOlder, kLatest, kKept };
// With jobs it is now + 1.
inline constexpr std::size_t kEnd = kOlder;

using Form = std::vector<Fraction>;
Form read_form(const Field& field, std::size_t size);
// A list that is left out if it is empty.
std::vector<Field> optional_items(const Field& field, const char* key);
Form axis(std::size_t size, std::size_t index);

// Refuses the file as Unreadable beyond a limit, and as false beyond the end of a list.
std::size_t read_size(const Field& field, std::size_t limit);
std::size_t read_index(const Field& field, std::size_t size);

// Makes sure that a list of forks is a forest of bounded depth, whose roots are the first nodes.
class Forest {
 public:
  Forest(std::size_t nodes, std::size_t roots);
  // Empty if no fork leads there.
  [[nodiscard]] std::optional<std::size_t> root_of(std::size_t node) const { return roots_[node]; }
  // The number of a child, which must come later and have no other parent.
  std::size_t adopt(const Field& child, std::size_t parent);

 private:
  std::vector<std::optional<std::size_t>> roots_;
  std::vector<std::size_t> depths_;
};

struct Node {
  enum Kind { kUnreached, kWeightFork, kTimeFork, kLevelFork, kResidueFork, kLeaf };
  Kind kind = kUnreached;

  // "yes" if form, or later - earlier - gap, is > 0, or is 0 and the fork is not strict.
  Form form;
  std::vector<std::pair<std::size_t, Fraction>> clocks;  // multiples that are added to the form
  std::size_t later = 0;
  std::size_t earlier = 0;
  Fraction gap;
  bool strict = false;
  std::size_t yes = 0;
  std::size_t no = 0;
  // "yes" if the level of one weight exceeds the other's by `levels` or more, or if the offer's
  // level has that remainder.
  std::size_t higher = 0;
  std::size_t lower = 0;
  std::int64_t levels = 0;

  std::uint64_t takers = 0;  // a bit for each branch
  std::size_t place = 0;
  std::vector<Form> weights;
  std::vector<std::size_t> times;
  std::vector<std::size_t> jobs;  // which of the place's the next one has; the offer is one more

  // For a machine with jobs, whatever a branch begins here. It is legal if it ends at now + 1, and
  // by its deadline.
  struct Start {
    std::size_t branch;
    std::size_t job;
    std::size_t end;  // a clock
    std::size_t deadline;
  };
  std::vector<Start> starts;
  // With levels, a branch may hold another weight than it took, if a proof shows the two to have
  // one level. These are its indexes before the step and after.
  std::vector<std::pair<std::size_t, std::size_t>> held_as;
};

struct Place {
  struct Interval {
    std::size_t weight;
    std::size_t deadline;  // a clock: when it is complete
    std::optional<std::size_t> job{};
    std::optional<std::size_t> release{};  // a clock: when it was offered
  };
  struct Job {
    std::size_t weight;
    std::size_t deadline;
    std::uint64_t open;  // the branches that may start it
  };
  struct Alarm {
    std::size_t clock;
    Fraction gap;
  };
  std::size_t weights = 0;
  std::size_t times = 0;
  std::vector<std::optional<Interval>> running;
  std::vector<Job> jobs;
  std::optional<Alarm> alarm;
  std::vector<Node> nodes;  // 0 is the root for an offer, and 1 + b for a completion on branch b

  [[nodiscard]] std::size_t wake_root() const { return 1 + running.size(); }
};

struct Machine {
  // Throws a Fault unless it is well formed, and each place runs just what its branches have taken.
  explicit Machine(const Field& field, bool is_shifted = false);

  std::vector<Fraction> probabilities;
  bool has_unit;
  bool positive_weights;
  std::size_t period;
  bool unit_weights;    // what it runs weighs the unit
  bool weighs_lengths;  // it is given an offer's length in place of its weight
  bool has_jobs;
  bool wakes;
  bool has_levels;
  std::int64_t modulus = 1;
  std::vector<Place> places;
};

}  // namespace gauntlet::checker
