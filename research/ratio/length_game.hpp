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

// Where a potential for hinges is likely to bend. These planes have too many unknowns for a flow to
// point them out.
struct Bends {
  // From when the schedule is free until the next completion, if it is known which that is.
  std::optional<Vector> room;
  Matrix lengths;  // it bends where one of these is θ
  Vector theta;

  [[nodiscard]] Vector excess(const Vector& length) const {
    return plus_multiple(length, -1, theta);
  }
  [[nodiscard]] std::vector<Halfspace> halves() const;
};

class LengthGame {
 public:
  // The machine must outlive it. If time `passes_apart`, no move takes a wait.
  explicit LengthGame(const Machine& machine, bool passes_apart = false);

  [[nodiscard]] std::vector<Span> spans_at(const SymbolicState& position) const;
  [[nodiscard]] std::size_t unknowns_at(const SymbolicState& position) const;
  [[nodiscard]] Bends bends_at(const SymbolicState& position) const;

  [[nodiscard]] Effect start(const SymbolicState& first) const;
  [[nodiscard]] Effect effect_of(const SymbolicState& from, const Move& move,
                                 const SymbolicState& to) const;
  [[nodiscard]] Effect wait_at(const SymbolicState& position) const;
  [[nodiscard]] Action end(const SymbolicState& position) const;
  // On the unknowns of an action.
  [[nodiscard]] Halfspace half_of(const SymbolicState& from, bool is_offer,
                                  const LengthTest& test) const;

 private:
  class Cases;
  using Distances = std::map<std::size_t, Vector>;  // of clocks, from now

  [[nodiscard]] Distances distances_at(const SymbolicState& from, bool is_offer) const;
  [[nodiscard]] Cases cases_at(const SymbolicState& from, bool is_offer, const Zone& zone) const;
  void let_time_pass(Cases& cases, const SymbolicState& to, const Distances& next,
                     const Vector& wait) const;

  const Machine& machine_;
  bool passes_apart_;
  std::vector<std::vector<bool>> measured_;  // for each place and clock
};

}  // namespace gauntlet::bounding
