// `scout`: the two branches of `ran`, and then shifts * tier scouts. Scout u puts a weight of notch
// n at the level (n + u) / shifts, and `tier` levels make a tier. It takes only offers of the
// slot's highest level so far. It leaves an interval of this slot for a higher level, and one of
// the slot before for a higher tier.
//
// With the catalog's defaults its ratio on intervals of equal length is at most 1.963:
// docs/below-two.md has the proof.
#pragma once

#include <gauntlet/players/ran.hpp>
#include <gauntlet/players/shifted.hpp>

namespace gauntlet {

// Scout u is copy u % shifts of this, with the alignment u / shifts.
class OneScout final : public LevelPlayer {
 public:
  OneScout(std::int64_t tier, std::int64_t alignment) : tier_(tier), alignment_(alignment) {}

  Branches on_offer(const Offer& offer, Running running) override {
    if (!slot_end_ || offer.release >= *slot_end_)
      open_slot((floor(offer.release / offer.length) + 1) * offer.length);
    return takes_within_slot(offer, running[0].has_value()) ? Branches{0} : Branches{};
  }

  void open_slot(const Number& end) {
    slot_end_ = end;
    top_ = {};
    runs_top_ = false;
  }

  bool takes_within_slot(const Offer& offer, bool is_busy) {
    const Level offered = level(offer);
    if (offered <= Level() || offered < top_) return false;
    const bool is_new_top = offered > top_;
    top_ = offered;
    if (is_busy && !(is_new_top && (runs_top_ || tier_of(offered) > tier_of(held_)))) return false;
    held_ = offered;
    runs_top_ = true;
    return true;
  }

  // It forgets what it no longer needs, so that `ratio` has few states to follow.
  void on_done(std::size_t /*branch*/, const Offer& /*completed*/) override {
    held_ = {};
    if (!std::exchange(runs_top_, false)) return;
    slot_end_.reset();
    top_ = {};
  }

  void list_memory(MemoryList& memory) const {
    memory.add("slot_end", slot_end_);
    memory.add("top", top_);
    memory.add("held", held_);
    memory.add("runs_top", runs_top_);
  }

 private:
  [[nodiscard]] Level tier_of(Level level) const { return (level + alignment_) / tier_; }

  std::int64_t tier_;
  std::int64_t alignment_;
  std::optional<Number> slot_end_;
  Level top_;  // of this slot
  Level held_;
  bool runs_top_ = false;  // and not something of the slot before
};

// A mixture of Ran and a Shifted<OneScout> for each alignment, which skips what changes no scout.
class Scout : public Ran {
 public:
  static constexpr std::size_t kFirstScout = 2;
  static constexpr std::size_t kMostScouts = kMostBranches - kFirstScout;

  // The base must exceed 1. Throws InputError if there are too many scouts.
  Scout(std::int64_t shifts, std::int64_t tier, Number base, Number share);

  [[nodiscard]] std::vector<Number> probabilities() const override;

  Branches on_offer(const Offer& offer, Running running) override {
    const bool opens_slot = offer.release >= slot_end();
    const Branches of_ran = Ran::on_offer(offer, running);
    // Every scout passes over a second offer of one notch, unless it has become idle since.
    if (!rounder_.show(offer) && !opens_slot && !has_completed_) return of_ran;
    return Branches::from_bits(of_ran.bits() | ask_scouts(offer, running));
  }

  void on_done(std::size_t branch, const Offer& completed) override;

 private:
  [[gnu::noinline]] std::uint64_t ask_scouts(const Offer& offer, Running running);

  Number share_;
  detail::Rounder rounder_;
  std::vector<std::unique_ptr<OneScout>> scouts_;
  std::optional<Number> scouts_slot_end_;
  bool has_completed_ = false;
};

}  // namespace gauntlet
