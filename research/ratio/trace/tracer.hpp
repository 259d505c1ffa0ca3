// Turns a player's code into a machine, by running it on unknowns in every case that a game
// reaches.
#pragma once

#include <gauntlet/research/ratio/arena.hpp>
#include <gauntlet/research/ratio/trace/subject.hpp>

namespace gauntlet::bounding {

// The machine is not finite, or too large. It may be neither on instances of a few offers.
class MemoryGrows : public Untraceable {
 public:
  using Untraceable::Untraceable;
};

inline constexpr const char* kPlaysOtherwise =
    "it does not play as it does under the tracer, so something besides the offers decides its "
    "answers";

std::string tell_of_too_many_zones();

struct TracedPlayer {
  Machine machine;
  Arena arena;  // empty for jobs: see job_arena.hpp
  // A player that ignores time seldom cares which of two completions comes first, so this smaller
  // arena is tried before the other.
  std::optional<Arena> arena_with_ties;
  // Why the machine is for positive weights only, if it is.
  std::string failure_at_zero{};
  int horizon = 0;
};

class Tracer {
 public:
  // Throws Untraceable.
  explicit Tracer(const PlayerRecipe& recipe);
  // One machine for all these, with the shares as given. A shifted part must be alone.
  explicit Tracer(std::vector<Part> parts) : parts_(std::move(parts)) {}

  // For the instances that `terms` name, or those of them with positive weights if the player fails
  // on 0. Throws Untraceable. `on_progress` gets the number of places so far.
  TracedPlayer trace(const Terms& terms, const std::function<void(std::size_t)>& on_progress = {});
  // Later machines also hold what no decision reads.
  void forget_nothing();

 private:
  std::vector<Part> parts_;
};

}  // namespace gauntlet::bounding
