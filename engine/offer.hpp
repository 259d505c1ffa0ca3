#pragma once

#include <vector>

#include <gauntlet/engine/number.hpp>

namespace gauntlet {

// Offers are numbered from 0 in order of arrival.
using Id = std::uint64_t;

// An interval, which occupies [release, deadline), or a job, whose length is less than that.
// A plain value: copy it and keep it as long as you like.
struct Offer {
  Id id = 0;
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

// For messages: "offer 7 (release 0.5, deadline 1.5, length 1, weight 3)".
std::string describe(const Offer& offer);

}  // namespace gauntlet
