// Detail: installed, but not promised. See docs/library.md.
//
// `rounding`: K equally likely branches. Branch b rounds each weight down to step^(Kj + b), for an
// integer j, and plays `greedy` on the rounded weights.
//
// Source: Epstein and Levin (2010). Step 25/16 with two branches has ratio 3.2275.
#pragma once

#include <gauntlet/players/shifted.hpp>

namespace gauntlet {

class GreedyOnLevels final : public LevelPlayer {
 public:
  Branches on_offer(const Offer& offer, Running running) override {
    const Level offered = level(offer);
    const std::optional<Offer>& held = running[0];
    if (held && (offered < held_ || (offered <= held_ && offer.deadline >= held->deadline)))
      return {};
    held_ = offered;
    return {0};
  }
  void on_done(std::size_t /*branch*/, const Offer& /*completed*/) override { held_ = {}; }

  void list_memory(MemoryList& memory) const { memory.add("held", held_); }

 private:
  Level held_;
};

// Shifted<GreedyOnLevels>, in another order, which skips what changes no copy.
class Rounding : public Player {
 public:
  // The step must exceed 1.
  Rounding(Number step, std::size_t branches);

  static std::size_t branch_of_copy(std::size_t shift, std::size_t branches) {
    return (branches - shift) % branches;
  }

  [[nodiscard]] std::vector<Number> probabilities() const override;
  Branches on_offer(const Offer& offer, Running running) override {
    // Every copy passes over a second offer of one notch that ends no sooner, unless it is idle.
    if (!rounder_.show(offer) && !has_completed_ && offer.deadline >= deadline_asked_) return {};
    return ask_copies(offer, running);
  }
  void on_done(std::size_t branch, const Offer& completed) override {
    copies_[branch].on_done(0, completed);
    has_completed_ = true;
  }

 private:
  [[gnu::noinline]] Branches ask_copies(const Offer& offer, Running running);

  detail::Rounder rounder_;
  std::vector<GreedyOnLevels> copies_;
  Number deadline_asked_;
  bool has_completed_ = false;
};

}  // namespace gauntlet
