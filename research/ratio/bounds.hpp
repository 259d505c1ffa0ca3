// Detail: installed, but not promised. See docs/library.md.
//
// What `ratio` is asked, and what it finds (docs/find-a-ratio.md).
#pragma once

#include <gauntlet/engine/classes.hpp>
#include <gauntlet/engine/game.hpp>
#include <gauntlet/players/recipe.hpp>

namespace gauntlet {

struct RatioOptions {
  InstanceClass instance_class = InstanceClass::kEqual;
  Seconds seconds{60};
  // It stops once upper ≤ (1 + gap) × lower.
  Number gap{1, 10'000};
  // While this lies between the bounds, it goes on past that gap.
  std::optional<Number> target{};
  std::size_t threads = 0;  // 0: one a core. 1 starts no thread
  bool stats = false;       // write `statistics` to standard error
  // "unit", or "power:1" in the class kCBenevolent. Empty: all weights that the class allows.
  std::string weight_function{};
  // For jobs: the most with slack whose windows are open at once. Empty: 1.
  std::optional<std::size_t> flexible{};
  // For a player that is woken: the most tight jobs that arrive at one instant.
  std::size_t simultaneous = 2;
  bool explain = true;  // write out the proof and the worst case, where they are short
};

struct RatioBounds {
  // The worst that was found. Its ratio is the lower bound.
  Game game;
  InstanceClass instance_class = InstanceClass::kEqual;
  // The checker has accepted these three.
  std::optional<Number> upper;
  bool unbounded = false;
  struct OnShortInstances {
    std::size_t offers;
    Number upper;
    std::string holds_for{};
  };
  std::optional<OnShortInstances> short_instances;

  // Why there is no upper bound, or why the gap is still open. Otherwise empty.
  std::string reason;
  // Why the upper bound has a condition.
  std::vector<std::string> notes;
  // The theorem and its proof, if that is short. Otherwise empty.
  std::string proof_text;
  std::string proof_latex;
  // The text of a file for `verify`.
  std::string certificate;
  bool interrupted = false;
  // For people: the instances that `upper` is about, with every condition. Empty if there is none.
  std::string holds_for{};
  // For people: a table of the size and time of each stage.
  std::string statistics{};
  // For people: the instances that both bounds are about, even if there is no upper one.
  std::string scope{};
  // Which of the options applied. The first is "unit", "power:1" or empty.
  std::string weight_function{};
  std::optional<std::size_t> flexible{};
  std::optional<std::size_t> simultaneous{};
  // For a player with shifted parts: an upper bound for the same rule under a uniform shift.
  std::optional<Number> upper_with_all_shifts{};
  // What the written proof shows: `upper`, or the target if that takes fewer rows.
  std::optional<Number> proof_ratio{};
  // If it shows the target, its own certificate. Otherwise `certificate` has its table.
  std::string proof_certificate{};
  // For people: a line of notation, and the table of that proof's invariant, unless it is long.
  std::string proof_summary{};
  // For people: why no proof was written, if one was tried.
  std::string why_no_proof{};
  // For people: the worst case as a pattern, if one was found.
  std::string pattern{};

  [[nodiscard]] Ratio lower() const { return game.ratio(); }
};

}  // namespace gauntlet
