// What a search does where jobs may have slack: which instances get which moves, and when.
#pragma once

#include <deque>
#include <set>

#include <gauntlet/research/search/jobs/moves.hpp>

namespace gauntlet::searching {

class JobErrands {
 public:
  struct Errand {
    Budget budget;
    std::function<void(Evaluator&, Dice&)> work;
  };

  JobErrands(const Space& space, const BestTrials& best_trials)
      : space_(space), best_trials_(best_trials) {}

  // The pairs, which teach the factors; at the next call the triples; and then none.
  std::vector<Errand> next_small_instances();
  // What is worth one try on each new worst case, of tight intervals or with slack.
  std::vector<Errand> follow_ups();
  Errand at_random(Dice& dice);
  // When all errands have ended: later ones get the factors that those learnt.
  void take_in_factors();

 private:
  template <class Work>
  Errand errand(const Budget& budget, Work work);
  void add_loosening(const std::vector<TrialPtr>& tight, std::vector<Errand>& errands);
  void add_lengthening(const std::vector<TrialPtr>& loose, std::vector<Errand>& errands);

  Space space_;
  const BestTrials& best_trials_;
  Factors factors_;
  std::deque<Factors> lent_;  // a copy for each errand, so that threads cannot change the result
  std::size_t next_size_ = 2;
  TrialPtr loosened_;
  std::set<std::pair<std::size_t, std::int64_t>> lengthened_;  // by size and rounded ratio
};

}  // namespace gauntlet::searching
