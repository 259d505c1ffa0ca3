// Holds out against `doubling` for about 2.7/delta rounds. In each it takes the lightest pair of
// intervals that escapes the stop test, and so keeps the optimum's lead as small as it can.
#pragma once

#include <array>

#include <gauntlet/engine/player.hpp>

namespace gauntlet::examples {

class Stubborn : public Player {
 public:
  explicit Stubborn(const Number& delta = Number(1, 1000)) : target_(2 - delta) {}

  [[nodiscard]] std::vector<Number> probabilities() const override {
    return {Number(1, 2), Number(1, 2)};
  }

  Branches on_offer(const Offer& offer, Running running) override {
    if (between_sets_) enter_set(offer.weight, running);
    const Branches takers = climbing_;
    climbing_ = {};
    for (const std::size_t b : takers) {
      if (running[b]) passed_[b] = running[b]->weight;
      if (offer.weight <= bar_[b]) climbing_.add(b);
    }
    between_sets_ = offer.weight >= top_;
    return takers;
  }

  void on_done(std::size_t /*branch*/, const Offer& completed) override {
    gains_ += completed.weight;
  }

 private:
  void enter_set(const Number& lightest, Running running) {
    // The cut fell before the first interval that still runs, or after the whole set.
    optimum_ += running[0] ? passed_[0] : running[1] ? passed_[1] : top_;
    top_ = 2 * lightest;
    // The two weights must add up to more than this. Branch 1 climbs first.
    const Number needed = 2 * (optimum_ + top_) / target_ - gains_;
    bar_ = {needed - top_, needed - lightest};
    climbing_ = {0, 1};
  }

  Number target_;
  Number optimum_;  // up to the latest cut
  Number gains_;    // of both branches together
  Number top_;      // the heaviest weight of this set
  bool between_sets_ = true;
  Branches climbing_;
  std::array<Number, 2> bar_;
  std::array<Number, 2> passed_;  // the weight just before the one that a branch runs
};

}  // namespace gauntlet::examples
