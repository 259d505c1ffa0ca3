#pragma once

#include <vector>

#include <gauntlet/engine/number.hpp>

namespace gauntlet {

// Offers are numbered from 0 in order of arrival.
using Id = std::uint64_t;

namespace detail {
#ifdef GAUNTLET_AUDIT
// In the build that hosts/audit.hpp examines and nobody runs, each use of an id leaves a call.
class WatchedId {
 public:
  constexpr WatchedId(Id /*id*/) {}
  // Not trivial, so that it passes through neither bit_cast nor `...`.
  constexpr WatchedId(const WatchedId& /*other*/) noexcept {}
  WatchedId& operator=(const WatchedId&) = default;

  operator Id() const;
  Id* operator&() const;
  friend std::ostream& operator<<(std::ostream& out, const WatchedId& id) { return id.print(out); }

 private:
  std::ostream& print(std::ostream& out) const;

  Id room_ = 0;
};
using IdOfOffer = WatchedId;
#else
using IdOfOffer = Id;
#endif
}  // namespace detail

// An interval, which occupies [release, deadline), or a job, whose length is less than that.
// A plain value: copy it and keep it as long as you like.
struct Offer {
  detail::IdOfOffer id = 0;
  Number release;
  Number deadline;
  Number length;
  Number weight;
};

// Offers spelled out one by one, in order of arrival.
using Instance = std::vector<Offer>;

inline bool has_slack(const Offer& offer) { return offer.deadline - offer.release != offer.length; }

// One entry of a schedule.
struct Start {
  Id id = 0;
  std::optional<Number> time;  // empty: at its release

  bool operator==(const Start&) const = default;
};

inline Start start_at(const Offer& offer, const Number& time) {
  return {offer.id, time == offer.release ? std::nullopt : std::optional(time)};
}

bool has_one_length(const Instance& instance);

// Sorts by release, keeping ties in their order, and numbers the offers from 0.
void put_in_order(Instance& instance);

// For messages: "offer 7 (release 0.5, deadline 1.5, length 1, weight 3)".
std::string describe(const Offer& offer);

}  // namespace gauntlet

// Generic code must treat it as it treats the id itself.
#if defined(GAUNTLET_AUDIT) && defined(__GLIBCXX__)
template <>
struct std::is_integral<gauntlet::detail::WatchedId> : std::true_type {};
template <>
struct std::is_integral<const gauntlet::detail::WatchedId> : std::true_type {};
#endif
