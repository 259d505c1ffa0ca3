// Tells the cost of an interval from the cost of a set, within one real game.
#pragma once

#include <chrono>

#include <gauntlet/engine/foresight.hpp>

namespace bench {

struct TimeInSets {
  std::chrono::duration<double> time{};
  std::uint64_t offers = 0;
};

// Plays as `Strategy` does, and times each set from its second offer to its last. Whatever the
// referee and the player do in between is counted, big-number work included.
template <class Strategy>
class Clocked final : public Strategy, public gauntlet::detail::Foresight {
 public:
  Clocked(TimeInSets* total, const gauntlet::Number& parameter)
      : Strategy(parameter), total_(total) {}

  void foresee(const gauntlet::Set& set) override {
    if (set.count < 3) return;
    next_mark_ = set.first + 1;
    last_ = set.end() - 1;
    total_->offers += last_ - next_mark_;
  }

  gauntlet::Branches on_offer(const gauntlet::Offer& offer, gauntlet::Running running) override {
    if (offer.id == next_mark_) [[unlikely]]
      mark();
    return Strategy::on_offer(offer, running);
  }

 private:
  using Clock = std::chrono::steady_clock;

  [[gnu::noinline]] void mark() {
    if (next_mark_ == last_) total_->time += Clock::now() - started_;
    next_mark_ = last_;
    started_ = Clock::now();
  }

  TimeInSets* total_;
  gauntlet::Id next_mark_ = std::numeric_limits<gauntlet::Id>::max();
  gauntlet::Id last_ = 0;
  Clock::time_point started_;
};

}  // namespace bench
