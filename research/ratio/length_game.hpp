// The game in which weights are lengths, so that times enter the cones.
//
// A zone then only knows the order of the clocks. Beside the machine's weights, the unknowns of a
// position are θ, if gains are hinges, and its spans: how far from now those clocks are whose
// distance matters. A move brings an offer's length, if it is one, and then the wait until the
// next.
#pragma once

#include <gauntlet/research/ratio/actions.hpp>

namespace gauntlet::bounding {

// max(0, later - earlier), where one of the two clocks is kNow.
struct Span {
  std::size_t later = 0;
  std::size_t earlier = 0;
};

class LengthGame {
 public:
  // It must outlive this.
  explicit LengthGame(const Machine& machine);

  [[nodiscard]] std::vector<Span> spans_at(const SymbolicState& position) const;
  [[nodiscard]] std::size_t unknowns_at(const SymbolicState& position) const;

  // With a hinge, the planes in which a potential is likely to bend. They have too many unknowns
  // for a flow to point them out.
  [[nodiscard]] std::vector<Halfspace> bends_at(const SymbolicState& position) const;

  [[nodiscard]] Effect start(const SymbolicState& first) const;
  [[nodiscard]] Effect effect_of(const SymbolicState& from, const Move& move,
                                 const SymbolicState& to) const;
  [[nodiscard]] Action end(const SymbolicState& position) const;

 private:
  class Cases;

  const Machine& machine_;
  std::vector<std::vector<bool>> measured_;  // for each place and clock
};

}  // namespace gauntlet::bounding
