// The steps of a game, and what each scheduler has done by each of them.
#pragma once

#include <gauntlet/engine/review.hpp>

#include "limits.hpp"
#include "scene.hpp"

namespace gauntlet::picture {

// One start of an interval or job.
struct Run {
  Offer offer;
  Number start;
  Number end;
  Number stop;  // earlier than the end if it is lost

  [[nodiscard]] bool is_lost() const { return stop < end; }
};

Run run_of(const Game& game, const Start& start);

// An entry of the optimum's schedule, and the steps during which it is one.
struct Tenure {
  Run run;
  std::size_t from = 0;
  std::size_t until = 0;
};

class Timeline {
 public:
  // Throws InputError if the game is too much for a picture.
  Timeline(const Game& game, const std::optional<RoundRange>& excerpt);

  // The first step that shows what happens at `time`.
  [[nodiscard]] std::size_t step_of(const Number& time) const;

  bool has_jobs;
  std::size_t skipped = 0;
  std::size_t played = 0;
  bool is_cut_short = false;
  std::vector<std::pair<Offer, Offer>> releases;  // the first and the last interval of each
  std::vector<Step> steps;
  std::vector<Number> openings;  // when each step but the last begins
  std::vector<Detail> scores;
  std::vector<std::vector<Run>> branches;
  std::vector<Tenure> optimum;
  std::string gains;  // of each branch, in words; empty if it is cut short

 private:
  // What the score of a step counts.
  enum class Tally { kIfStopped, kGainAtMost, kSoFar };

  void follow_rounds(const Game& game);
  void follow_instants(const Game& game);
  void follow_clock(const Game& game);
  void group_arrivals(const Game& game);
  void add_round(const RoundReview& round);
  void add_end(const Game& game);
  void tell_changes_of_optimum();
  void choose_steps(std::size_t count);
  void drop_passing_takes();
  void keep_what_shows(const Game& game);
  void add_step(Step step, const Number& best, const Number& expected_gain, Tally tally);

  bool is_excerpt_;
  RoundRange range_;
  MarkLimit limit_;
  std::vector<Number> closings_;  // the latest time that each step but the last shows
};

}  // namespace gauntlet::picture
