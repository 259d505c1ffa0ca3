// A player as data: what tracing its code gives, and the theorem is about (docs/find-a-ratio.md).
//
// Its state is a place, some weights and some times. For each event a place has a tree of
// comparisons, whose leaves say who takes the offer and what the next state is.
#pragma once

#include <memory>
#include <variant>

#include <gauntlet/engine/level.hpp>
#include <gauntlet/engine/player.hpp>
#include <gauntlet/math/linear.hpp>
#include <gauntlet/research/ratio/terms.hpp>

namespace gauntlet::bounding {

using namespace math;
using math::plus_multiple;  // beside the one for traced forms

// The clocks of a game. A machine reads the first four, and the times that its place keeps.
enum ClockName : std::size_t {
  kNow,
  kOrigin,    // time 0
  kTick,      // the latest multiple of the period
  kDeadline,  // of the offer
  kOptimum,   // from when the offline schedule is free
  kOlder,     // the latest deadline of what arrived before this instant
  kLatest,    // the latest deadline of all
  kFirstKept
};
// With jobs, a machine also reads when one that starts now would end. They need no kOlder.
inline constexpr std::size_t kEnd = kOlder;

// later - earlier > gap if strict, and otherwise ≥ gap.
struct TimeTest {
  std::size_t later = 0;
  std::size_t earlier = 0;
  Number gap;
  bool strict = false;

  [[nodiscard]] TimeTest complement() const { return {earlier, later, -gap, !strict}; }
  bool operator==(const TimeTest&) const = default;
};

// The level of one weight exceeds another's by `gap` or more. The gap is at least 1, so two weights
// of 0 fail it. The indexes are those of a form on weights.
struct LevelTest {
  std::size_t higher = 0;
  std::size_t lower = 0;
  int gap = 1;

  bool operator==(const LevelTest&) const = default;
};

// The offer's level has this remainder by the modulus.
struct ResidueTest {
  int residue = 0;

  bool operator==(const ResidueTest&) const = default;
};

// Where weights are lengths: the half-space, with a sum of clocks added to its form.
struct LengthTest {
  Halfspace half;
  SparseForm clocks;  // whose coefficients sum to 0

  bool operator==(const LengthTest&) const = default;
};

// A form on weights has a coefficient for each of the place's, and then one for an offer's.
struct Fork {
  std::variant<Halfspace, TimeTest, LevelTest, ResidueTest, LengthTest> test;
  std::size_t yes = 0;
  std::size_t no = 0;
};

struct Leaf {
  Branches takers;
  std::size_t place = 0;
  Matrix weights;
  std::vector<std::size_t> times;  // clocks
  // Which of this place's jobs the next one has. The offer counts as one more.
  std::vector<std::size_t> jobs{};
  // At a wake-up: a branch, and the job of this place that it starts.
  std::vector<std::pair<std::size_t, std::size_t>> starts{};
};

// No game has the times that lead here.
struct Unreached {};

using TreeNode = std::variant<Unreached, Fork, Leaf>;

struct Place {
  // Indexes into the place's own weights and times.
  struct Held {
    std::size_t weight = 0;
    std::size_t deadline = 0;              // when it is complete
    std::optional<std::size_t> job{};      // if it would wait again after being dropped
    std::optional<std::size_t> release{};  // where weights are lengths

    bool operator==(const Held&) const = default;
  };
  struct Job {
    std::size_t weight = 0;
    std::size_t deadline = 0;
    Branches open;  // those that wait for it or run it
  };
  struct Alarm {
    std::size_t time = 0;
    int steps = 0;  // after that time
  };
  std::size_t weights = 0;
  std::size_t times = 0;
  std::vector<std::optional<Held>> running;
  std::vector<Job> jobs;
  std::optional<Alarm> alarm;
  // Node 0 is the root for an offer, and node 1 + b that for the completion on branch b. If the
  // player is woken, the next is the root for that.
  std::vector<TreeNode> nodes;
  // Of each weight's level, by the modulus. Empty if that is 1.
  std::vector<int> residues;
  // For people, as in "running[0].weight".
  std::vector<std::string> weight_names;
  // The rest of what it remembers, as in "self.switched = True". Only for kMostPlacesInTable.
  std::vector<std::string> settings;
  // Likewise each number that is a form on the weights, or one of the times plus an offset.
  struct Remembered {
    std::string name;
    Vector weights;
    std::optional<std::size_t> time{};
    Number offset{};
  };
  std::vector<Remembered> remembered;

  [[nodiscard]] bool is_idle() const;
  [[nodiscard]] std::size_t wake_root() const { return 1 + running.size(); }
  // Those of what runs or waits.
  [[nodiscard]] std::vector<std::size_t> offered_weights() const;
};

inline constexpr std::size_t kMostPlacesInTable = 100;
inline constexpr std::size_t kOfferRoot = 0;
inline std::size_t completion_root(std::size_t branch) { return 1 + branch; }

// The game starts in place 0, where nothing is kept but the unit.
struct Machine {
  Terms terms;
  std::vector<Number> probabilities;
  // Weight 0 of every place is the number `unit`, for comparisons with constants.
  bool has_unit = true;
  std::vector<Place> places;
  Number unit = 1;

  // The same form where weight 0 is the number 1, as it is in certificates and tables.
  [[nodiscard]] Vector with_unit_of_one(Vector form) const;
};

// `marks` has a flag for each place and clock. Marks each clock whose value a marked one will get.
void spread_to_sources(const Machine& machine, std::vector<std::vector<bool>>& marks);

// Removes the weights that can neither be earned nor change a comparison.
void drop_dead_weights(Machine& machine);

// The same player, with a unit about as large as its constants. Beside weights near 1, the linear
// program could not tell a tolerance of 1e-9 from 0.
Machine with_fitting_unit(Machine machine);

// Plays as the machine says, which must outlive it. Throws PlayerError at an unreached node.
std::unique_ptr<Player> player_of(const Machine& machine);
// Likewise, for all copies of a machine with levels.
std::unique_ptr<Player> player_of(const Machine& machine, const Shift& shift);

}  // namespace gauntlet::bounding
