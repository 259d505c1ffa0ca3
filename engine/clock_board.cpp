#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/clock_board.hpp>
#include <gauntlet/engine/number/numeral.hpp>
#include <gauntlet/engine/scoreboard.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

template <class Error = std::logic_error>
[[noreturn]] void refuse_arrival(const Offer& offer, std::string_view fault) {
  throw Error(fmt::format("the adversary released {}, {}", describe(offer), fault));
}

// Part of an instance of a class is in the class, so one arrival is the first to leave it.
void check_is_in_class(const Instance& instance, InstanceClass kind) {
  const auto start_is_in = [&](std::size_t size) {
    const Instance start(instance.begin(), instance.begin() + static_cast<std::ptrdiff_t>(size));
    return is_in_class(start, kind);
  };
  if (start_is_in(instance.size())) return;
  std::size_t inside = 0;
  for (std::size_t outside = instance.size(); outside - inside > 1;) {
    const std::size_t middle = (inside + outside) / 2;
    (start_is_in(middle) ? inside : outside) = middle;
  }
  refuse_arrival<detail::LeftItsClass>(
      instance[inside],
      fmt::format("with which the instance leaves its class, {}", name_of(kind).description));
}

// The class is too costly to check at each move. But a player that fails outside it is not to
// blame.
template <class Call>
void ask_player(const Game& game, const Call& call) try {
  call();
} catch (const Interrupted&) {
  throw;
} catch (const std::exception&) {
  if (game.instance_class) check_is_in_class(spell_out(game.sets), *game.instance_class);
  throw;
}

}  // namespace

std::optional<InstanceClass> parse_class_or_any(std::string_view name) {
  const InstanceClass kind = parse_class(name);
  return kind == InstanceClass::kAny ? std::nullopt : std::optional(kind);
}

std::string_view name_or_any(std::optional<InstanceClass> kind) {
  return name_of(kind.value_or(InstanceClass::kAny)).name;
}

std::string_view description_or_any(std::optional<InstanceClass> kind) {
  return kind ? name_of(*kind).description : "any lengths and weights";
}

ClockBoard::ClockBoard(Player& player, Number target, std::optional<InstanceClass> instance_class,
                       Watcher watcher)
    : referee_(player, std::move(watcher)),
      live_(live_branches(referee_.probabilities())),
      scoreboard_(std::make_unique<detail::Scoreboard>(game_.sets, referee_.score())) {
  game_.target = std::move(target);
  game_.has_clock = true;
  game_.instance_class = instance_class;
}

ClockBoard::~ClockBoard() = default;

std::size_t ClockBoard::live(std::size_t branch) const {
  if (branch < live_.size()) return live_[branch];
  throw std::logic_error(fmt::format("the adversary asked about branch {}, and the player has {}",
                                     branch, counted(live_.size(), "branch")));
}

const Number& ClockBoard::probability(std::size_t branch) const {
  return referee_.probabilities()[live(branch)];
}

void ClockBoard::check_room_for(const Number& arrivals) const {
  if (arrivals + released() <= kMostArrivals) return;
  throw InputError(
      fmt::format("this game needs {} intervals or more, and a board with a clock holds {}. Use a "
                  "larger --delta",
                  numeral(ceil(arrivals) + released()), grouped(kMostArrivals)));
}

Instance ClockBoard::checked(std::span<const Arrival> arrivals) const {
  if (arrivals.empty()) throw std::logic_error("the adversary released nothing");
  check_room_for(arrivals.size());
  Instance offers;
  for (const auto& [start, deadline, weight, length] : arrivals) {
    const Number window = deadline - start;
    const Offer offer{released() + offers.size(), start, deadline, length.value_or(window), weight};
    const Number& clock = offers.empty() ? now_ : offers.back().release;
    if (start < clock) refuse_arrival(offer, "in the past: the time is " + numeral(clock));
    if (released() > 0 && start == game_.sets.back().releases.first()) {
      refuse_arrival(offer,
                     "at an instant that the player has already answered. Release all that "
                     "arrives at one instant in one call");
    }
    if (offer.length <= 0) refuse_arrival(offer, "whose length is not positive");
    if (offer.length > window) refuse_arrival(offer, "which cannot meet its deadline");
    if (weight < 0) refuse_arrival(offer, "whose weight is negative");
    offers.push_back(offer);
  }
  return offers;
}

bool ClockBoard::release(const Rule& rule, const Arrival& arrival) {
  return release(rule, std::span(&arrival, 1));
}

bool ClockBoard::release(const Rule& rule, std::span<const Arrival> arrivals) {
  const Instance offers = checked(arrivals);
  if (!round_is_open_ || game_.rounds.back().rule != rule) game_.rounds.push_back({rule, 0});
  round_is_open_ = true;
  for (const Offer& offer : offers) {
    for (const Number* x : {&offer.release, &offer.deadline, &offer.length, &offer.weight}) {
      bytes_of_digits_ += bit_size(*x) / 8;
    }
    if (bytes_of_digits_ > kMostBytesOfDigits) {
      throw InputError(
          fmt::format("after {}, the exact numbers of this game pass the limit of 256 MiB for a "
                      "board with a clock. Use a larger --delta",
                      counted(released(), "interval")));
    }
    throw_if_interrupted();
    ++game_.rounds.back().sets;
    game_.sets.push_back(Set::of(offer));
    ask_player(game_, [&] { referee_.offer(game_.sets.back()); });
  }
  ask_player(game_, [&] { referee_.close_instant(); });
  now_ = offers.back().release;
  scoreboard_->follow_to(now_);
  return Ratio(scoreboard_->optimum(), scoreboard_->most_expected_gain()) >= target();
}

void ClockBoard::wait_until(const Number& time) {
  if (time < now_) {
    throw std::logic_error(
        fmt::format("the adversary waited until {}, which is in the past: the time is {}",
                    numeral(time), numeral(now_)));
  }
  throw_if_interrupted();
  round_is_open_ = false;
  now_ = time;
  ask_player(game_, [&] { referee_.advance_to(now_); });
  scoreboard_->follow_to(now_);
}

std::optional<Offer> ClockBoard::running(std::size_t branch) const {
  return referee_.running()[live(branch)];
}

std::optional<Number> ClockBoard::busy_until(std::size_t branch) const {
  const detail::Scoreboard::Branch& state = scoreboard_->branch(live(branch));
  return state.running ? std::optional(state.end) : std::nullopt;
}

bool ClockBoard::has_completed(std::size_t branch, Id id) const {
  if (id >= released()) {
    throw std::logic_error(
        fmt::format("the adversary asked about offer {}, which it never released", id));
  }
  return scoreboard_->branch(live(branch)).completed.contains(id);
}

Number ClockBoard::gain(std::size_t branch) const { return scoreboard_->branch(live(branch)).gain; }

Game ClockBoard::finish() {
  const Instance instance = spell_out(game_.sets);
  if (game_.instance_class) check_is_in_class(instance, *game_.instance_class);
  game_.optimum = offline_optimum(instance);
  if (game_.optimum.value != scoreboard_->optimum()) {
    throw std::logic_error("the running optimum and that of the whole instance disagree");
  }
  game_.score = referee_.finish();
  return std::move(game_);
}

}  // namespace gauntlet
