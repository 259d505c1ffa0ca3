// The lower bound of a machine. It is far quicker than the real player, so it tries each instance
// first, and the real player gets only the best.
#pragma once

#include <gauntlet/research/ratio/aim.hpp>
#include <gauntlet/research/ratio/findings.hpp>

namespace gauntlet::bounding {

class Trials {
 public:
  // All three must outlive it.
  Trials(const Machine& machine, const Aim& aim, Findings& findings);

  // What the real player has shown, among the instances that the machine speaks of.
  [[nodiscard]] const Ratio& lower() const { return lower_; }
  // With the instance that it has yet to play.
  [[nodiscard]] Ratio best() const { return unplayed_ ? unplayed_->ratio() : lower_; }
  [[nodiscard]] Seconds since_real_game() const { return Clock::now() - last_played_; }

  void try_on_machine(const Instance& instance);
  // A game that the machine plays otherwise ends all that is said of it: this throws Untraceable.
  void play_best();
  // Only the first call does anything.
  void ask_for_second_opinion();
  // Says whether it shows the player to be unbounded.
  bool try_family(const Family& family);

 private:
  [[nodiscard]] bool is_beyond_machine(const Instance& instance) const;
  // Says whether there was time.
  bool play_real(const Instance& instance);

  const Machine& machine_;
  const Aim& aim_;
  Findings& findings_;
  std::string machine_in_json_;
  // Real games and the second opinion have deadlines of their own, and go on in this scope.
  const StopScope* outside_ = StopScope::innermost();
  Clock::time_point last_played_ = Clock::now();
  Ratio lower_{1, 1};
  std::optional<Game> unplayed_;
  bool has_second_opinion_ = false;
};

}  // namespace gauntlet::bounding
