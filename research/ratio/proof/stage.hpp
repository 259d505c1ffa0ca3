// All of a position but its zone. Rows can only merge within one stage.
#pragma once

#include <gauntlet/research/ratio/actions.hpp>

namespace gauntlet::bounding::written {

// Where the game starts from, and ends.
inline constexpr std::size_t kNowhere = -1;

struct Stage {
  std::size_t place = kNowhere;
  std::size_t unknowns = 0;  // of its forms
  Windows windows{};
  bool awaits_wake = false;
  std::size_t simultaneous = 0;
  // Where weights are lengths, the last unknowns: each is max(0, first clock - second clock).
  std::vector<std::pair<std::size_t, std::size_t>> spans{};

  [[nodiscard]] SymbolicState position(Zone zone) const {
    return {place, awaits_wake, 0, std::move(zone), windows, simultaneous};
  }
  // NOLINTNEXTLINE(readability-implicit-bool-conversion): the compiler compares the flags
  auto operator<=>(const Stage&) const = default;
};

// What holds of the unknowns in every game with these times, so that no line need say it. The
// event may be an offer.
std::vector<Halfspace> given_halves(const Machine& machine, const Stage& stage, const Zone& zone,
                                    std::size_t dimension);

// Whether an event with so many unknowns is an offer.
bool brings_offer(const Machine& machine, const Stage& stage, std::size_t dimension);

}  // namespace gauntlet::bounding::written
