// All that a strategy in C++ includes. Derive from gauntlet::Player, and end the file with
//     GAUNTLET_PLAYER(YourClass)
#pragma once

#include <atomic>

#include <gauntlet/engine/cursor.hpp>
#include <gauntlet/engine/memory_list.hpp>

namespace gauntlet {

// The value that the SPEC gives a parameter, as in mine.cpp:k=5/2, or else `otherwise`. Call them
// while the player is constructed:
//     Number k = number_parameter("k", 2);
Number number_parameter(std::string_view name, const Number& otherwise);
std::int64_t integer_parameter(std::string_view name, std::int64_t otherwise);

}  // namespace gauntlet

namespace gauntlet::detail {

// Rises whenever a plug-in compiled against earlier headers would no longer fit.
inline constexpr int kPluginInterface = 1;

// How the supervising process sees, at the cost of two stores a call, where a plug-in is.
struct alignas(64) Pulse {
  static constexpr std::uint64_t kOutside = 0;
  static constexpr std::uint64_t kInOtherCall = 1;
  static constexpr std::uint64_t kInFirstOffer = 2;  // plus the offer's id

  std::atomic<std::uint64_t> place{kOutside};
  std::atomic<std::uint64_t> other_calls{0};
};

// This thread's.
Pulse& pulse();

// Throws the exception in flight again, as a PlayerError.
[[noreturn]] void blame_plugin(const Offer* offer);

// Runs a call into a plug-in's own code.
template <class Call>
auto supervised(Pulse& pulse, const Offer* offer, const Call& call) {
  struct Leave {
    Pulse& pulse;
    ~Leave() { pulse.place.store(Pulse::kOutside, std::memory_order_relaxed); }
  } const leave{pulse};
  if (offer == nullptr) ++pulse.other_calls;
  pulse.place.store(offer == nullptr ? Pulse::kInOtherCall : Pulse::kInFirstOffer + offer->id,
                    std::memory_order_relaxed);
  try {
    return call();
  } catch (...) {
    blame_plugin(offer);
  }
}

// The class is known here, so the strategy is called directly.
template <class Strategy>
class Exported final : public Player, public Repeater {
 public:
  [[nodiscard]] std::vector<Number> probabilities() const override {
    return other_call([&] { return player().probabilities(); });
  }
  Branches on_offer(const Offer& offer, Running running) override {
    return supervised(pulse_, &offer, [&] { return player().on_offer(offer, running); });
  }
  Branches repeat(Cursor& cursor, Branches same, Id last) override {
    return supervised(pulse_, &cursor.offer(), [&] {
      return cursor.repeat(same, last, [&](const Offer& offer, Running running) {
        pulse_.place.store(Pulse::kInFirstOffer + offer.id, std::memory_order_relaxed);
        return player().on_offer(offer, running);
      });
    });
  }
  void on_done(std::size_t branch, const Offer& completed) override {
    other_call([&] { player().on_done(branch, completed); });
  }
  [[nodiscard]] bool plays_jobs() const override {
    return other_call([&] { return player().plays_jobs(); });
  }
  Plan on_wake(const Moment& moment) override {
    return other_call([&] { return player().on_wake(moment); });
  }
  void on_end() override {
    other_call([&] { player().on_end(); });
  }

 private:
  template <class Call>
  auto other_call(const Call& call) const {
    return supervised(pulse_, nullptr, call);
  }
  [[nodiscard]] Player& player() const { return strategy_; }

  // Members die in reverse order, so these two mark the strategy's destructor as a call too.
  struct MarkAtDeath {
    Pulse& pulse;
    std::uint64_t place;
    ~MarkAtDeath() {
      ++pulse.other_calls;
      pulse.place = place;
    }
  };

  Pulse& pulse_ = pulse();
  MarkAtDeath after_{pulse_, Pulse::kOutside};
  mutable Strategy strategy_;
  MarkAtDeath before_{pulse_, Pulse::kInOtherCall};
};

template <class Strategy>
struct MakeDefault {
  Strategy operator()(std::span<const Number> /*parameters*/) const { return Strategy(); }
};
template <class Strategy>
constexpr Blueprint kBlueprintOf = blueprint_of(MakeDefault<Strategy>());

template <class Strategy>
concept HasDefaultCoin =
    std::same_as<decltype(&Strategy::probabilities), decltype(&Player::probabilities)>;

template <class Share>
concept Fractional = std::same_as<std::remove_cvref_t<Share>, Number> ||
    std::floating_point<std::remove_cvref_t<Share>>;

template <class List>
concept ListOfNumbers = Fractional<decltype(*std::begin(std::declval<List&>()))>;

}  // namespace gauntlet::detail

// hosts/compiler.cpp puts in all such names that the source has.
#ifndef GAUNTLET_NAMES_LIKE_PROBABILITIES
#define GAUNTLET_NAMES_LIKE_PROBABILITIES(CHECK) CHECK(probability) CHECK(probs)
#endif

// clang-format off
#define GAUNTLET_DETAIL_LISTS(what) requires(Strategy& s) { { s.what } -> ListOfNumbers; }
// clang-format on
#define GAUNTLET_DETAIL_IS_NO_COIN(name)                                        \
  static_assert(!GAUNTLET_DETAIL_LISTS(name()) && !GAUNTLET_DETAIL_LISTS(name), \
                "`" #name                                                       \
                "` is ignored. Write: std::vector<Number> probabilities() const override");

namespace gauntlet::detail {

template <class Strategy>
constexpr int interface_of() {
  if constexpr (HasDefaultCoin<Strategy>) {
    GAUNTLET_NAMES_LIKE_PROBABILITIES(GAUNTLET_DETAIL_IS_NO_COIN)
  } else {
    static_assert(!GAUNTLET_DETAIL_LISTS(probabilities),
                  "make it a method: std::vector<Number> probabilities() const override");
  }
  return kPluginInterface;
}

}  // namespace gauntlet::detail

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type
#define GAUNTLET_PLAYER(Strategy)                                                          \
  extern "C" [[gnu::visibility("default")]] int gauntlet_plugin_interface() {              \
    return ::gauntlet::detail::interface_of<Strategy>();                                   \
  }                                                                                        \
  extern "C" [[gnu::visibility("default")]] void* gauntlet_new_player() {                  \
    return static_cast<::gauntlet::Player*>(new ::gauntlet::detail::Exported<Strategy>()); \
  }                                                                                        \
  extern "C" [[gnu::visibility("default")]] const void* gauntlet_blueprint() {             \
    return &::gauntlet::detail::kBlueprintOf<Strategy>;                                    \
  }
// NOLINTEND(bugprone-macro-parentheses)
