// Times for the offers of a game whose moves are given.
#pragma once

#include <gauntlet/research/ratio/arena.hpp>

namespace gauntlet::bounding {

// From offer `first` on, each comes `shift` later than the one `length` places before it.
struct Repetition {
  std::size_t first = 0;
  std::size_t length = 0;
  int shift = 0;
};

// The earliest that fit, as short decimals, with no weights yet. Empty if none fit.
std::optional<Instance> lay_out(const Machine& machine, const Arena& arena,
                                const std::vector<Step>& steps,
                                const std::optional<Repetition>& repetition = std::nullopt);

// The same with lengths that fall as these weights rise, as D-benevolent intervals have.
std::optional<Instance> lay_out_by_weight(const Machine& machine, const Arena& arena,
                                          const std::vector<Step>& steps, const Vector& weights);

}  // namespace gauntlet::bounding
