// A random shift (docs/write-a-strategy.md): equally likely copies of a strategy, each of which
// rounds the weights in its own way.
//
//     struct Climber : LevelPlayer {
//       Branches on_offer(const Offer& offer, Running running) override {
//         return !running[0] || level(offer) > level(*running[0]) ? Branches{0} : Branches{};
//       }
//     };
//     struct Rounded : Shifted<Climber> {
//       Rounded() : Shifted(Number(51, 50), 64) {}
//     };
#pragma once

#include <functional>
#include <memory>

#include <gauntlet/engine/memory_list.hpp>
#include <gauntlet/players/notches.hpp>

namespace gauntlet {

class LevelPlayer;
class Mixture;

namespace detail {

// Finds a weight's notch once, for all copies.
class Rounder {
 public:
  // Errors call the base by the name of the player's `parameter`.
  explicit Rounder(const Shift& shift, std::string_view parameter = "base");
  Rounder(const Rounder&) = delete;
  Rounder& operator=(const Rounder&) = delete;
  ~Rounder();

  void serve(LevelPlayer& copy, int shift);

  // Comes before the copies see an offer. False only if it has the notch of the one before.
  bool show(const Offer& offer) {
    shown_ = &offer;
    if (notches_.is_as_before(offer.weight)) return false;
    of_shown_ = round(notches_, offer.weight);
    return true;
  }
  // For copies that also ask about other offers, or in other calls.
  void show_running(Running running) { running_ = running; }
  void hide() { shown_ = nullptr; }

  Level level(const Offer& offer, int shift) {
    const Rounded rounded = &offer == shown_ ? of_shown_ : recall(offer);
    return rounded.least_level + (shift >= rounded.first_shift_above ? 1 : 0);
  }

 private:
  struct Rounded {
    std::int64_t least_level = Level::kOfZero;
    int first_shift_above = kMostBranches;
  };
  struct Recalled {
    Number weight;
    Rounded rounded;
  };
  Rounded round(Notches& notches, const Number& weight) const;
  Rounded recall(const Offer& offer);

  int shifts_;
  Notches notches_;
  const Offer* shown_ = nullptr;
  Rounded of_shown_;
  Notches other_notches_;
  Running running_;
  std::vector<Recalled> recalled_;  // for any other offer, and then for what each branch runs
};

class AnyShifted : public Player {
 public:
  ~AnyShifted() override;

  [[nodiscard]] std::vector<Number> probabilities() const final;
  Branches on_offer(const Offer& offer, Running running) final;
  void on_done(std::size_t branch, const Offer& completed) final;
  [[nodiscard]] bool plays_jobs() const final;
  Plan on_wake(const Moment& moment) final;
  void on_end() final;

  [[nodiscard]] const Shift& shift() const { return shift_; }

  // Throws InputError unless the base exceeds 1, and all copies have 64 branches at most.
  AnyShifted(const Number& base, std::int64_t shifts,
             const std::function<std::unique_ptr<LevelPlayer>()>& make_copy);

 private:
  Shift shift_;
  Rounder rounder_;
  std::unique_ptr<Mixture> copies_;
};

// Nothing through which copies could share memory.
template <class Value>
concept PlainArgument =
    std::is_arithmetic_v<Value> || std::is_enum_v<Value> || std::same_as<Value, Number>;

}  // namespace detail

// The base of a strategy that goes into `Shifted`.
class LevelPlayer : public Player {
 protected:
  // Throws PlayerError unless this is a copy in `Shifted`, and its constructor has returned.
  [[nodiscard]] Level level(const Offer& offer) const {
    return rounder_ != nullptr ? rounder_->level(offer, shift_) : level_when_alone(offer.weight);
  }

 private:
  friend class detail::Rounder;
  static Level level_when_alone(const Number& weight);

  detail::Rounder* rounder_ = nullptr;
  int shift_ = 0;
};

// Its branches are those of copy 0, then those of copy 1, and so on.
template <std::derived_from<LevelPlayer> Strategy>
class Shifted : public detail::AnyShifted {
 public:
  // Each copy is Strategy(arguments...).
  template <detail::PlainArgument... Arguments>
  Shifted(const Number& base, std::int64_t shifts, Arguments... arguments)
      : AnyShifted(base, shifts, [&] { return std::make_unique<Strategy>(arguments...); }),
        construct_([=](void* at) { return ::new (at) Strategy(arguments...); }) {}

  // For `ratio`, which traces one more copy: see blueprint_of.
  using ShiftedCopy = Strategy;
  Player* construct_copy(void* at) const { return construct_(at); }

 private:
  std::function<Player*(void*)> construct_;
};

}  // namespace gauntlet
