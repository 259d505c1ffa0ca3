// Potentials that bound the lead at each bar. Private to the checker.
//
// For a bar above 0, count 1 for each weight that reaches it, which is then heavy, and 0 for the
// others. The lead is the integral of the leads so counted, so it is enough to bound each of them.
#pragma once

#include <map>

#include "potentials.hpp"

namespace gauntlet::checker {

class Bars final : public Potentials {
 public:
  explicit Bars(const Field& field);

  [[nodiscard]] std::size_t cells() const override { return cells_; }
  std::optional<std::string> fault_in(std::optional<std::size_t> from, const WeightStep& step,
                                      std::optional<std::size_t> to) override;

 private:
  // Bit i of a set says that weight i is heavy.
  using Sets = std::vector<bool>;
  // A bound for each set, unless no game has it.
  using Table = std::vector<std::optional<Fraction>>;

  // Those that no single condition rules out.
  const Sets& possible_in(const WeightStep& step);

  std::vector<Table> tables_;
  std::size_t cells_ = 0;
  std::map<std::pair<std::size_t, decltype(WeightStep::conditions)>, Sets> possible_;
};

}  // namespace gauntlet::checker
