// The times' half of a proof: that each zone holds from an event until the next. Private to the
// checker.
#pragma once

#include "position.hpp"

namespace gauntlet::checker {

void set_gap(Differences& times, std::size_t a, std::size_t b, std::int64_t gap);

std::vector<Limit> read_zone(const Field& field);

class Timing {
 public:
  // The machine must outlive it.
  Timing(const Machine& machine, const Field& grains);

  // In a unit of time, and in a period.
  [[nodiscard]] std::int64_t grains() const { return grains_; }
  [[nodiscard]] std::int64_t period() const { return period_; }

  // With room for the next values of three clocks.
  [[nodiscard]] Differences unknown_times(const Position& position) const;
  [[nodiscard]] std::size_t window_clock(const Position& position, std::size_t window) const;
  // Adds no more than follows from the answer.
  void assume(Differences& times, const Node& fork, bool yes) const;
  // Throws a Fault unless it is a whole number of grains.
  [[nodiscard]] std::int64_t gap_of(const Place::Alarm& alarm) const;

  // What is wrong with the starts and the alarm of a leaf, at these times.
  [[nodiscard]] std::optional<std::string> fault_in_plan(const Differences& times, const Move& move,
                                                         const Node& leaf) const;
  // Whether the zone has all times from the event until the one after it.
  [[nodiscard]] bool leads_into(Differences times, const Position& from, const Move& move,
                                const std::vector<std::size_t>& kept, const Position& to,
                                const std::vector<Limit>& zone) const;

 private:
  const Machine& machine_;
  std::int64_t grains_;
  std::int64_t period_;
};

}  // namespace gauntlet::checker
