// What a move does to the unknowns of the potentials, and to the lead. Private to the checker.
#pragma once

#include "position.hpp"
#include "potentials.hpp"
#include "proof.hpp"

namespace gauntlet::checker {

// With the conditions that always hold, and no effect.
WeightStep idle_step(const Machine& machine, const Place& place, bool is_offer);

// On the weights of the place. `leaf` may be one that changes nothing.
WeightStep weight_step(const Machine& machine, const Claim& claim, const Place& place,
                       const Move& move, const Node& leaf);

// Where weights are lengths, a position also has θ, unless the function is named, and its spans.
std::size_t unknowns_at(const Machine& machine, const Claim& claim, const Position& position);

// The cases of a move, in each of which it is linear. `times` hold at the event. Throws a Fault if
// the spans before it do not tell those after it.
std::vector<WeightStep> length_steps(const Machine& machine, const Claim& claim,
                                     const Position& from, const Move& move,
                                     const Differences& times, const Position& to);
// Likewise from time 0 to the first event.
std::vector<WeightStep> first_length_steps(const Machine& machine, const Claim& claim,
                                           const Position& first);

}  // namespace gauntlet::checker
