// The linear program that joins the games of the parts: a potential for each, and charges that
// together cover what the schedule takes.
#pragma once

#include <gauntlet/math/linear_program.hpp>
#include <gauntlet/research/ratio/levels/level_part.hpp>
#include <gauntlet/research/ratio/levels/level_rows.hpp>

namespace gauntlet::bounding {

class LevelProgram {
 public:
  // Each part has played its game.
  explicit LevelProgram(std::span<const LevelPart> parts);

  struct Solution {
    Number ratio;
    Vector values;
  };
  // Empty if no ratio is found.
  std::optional<Solution> solve(bool with_all_shifts);

  // Each is the variable of a first coefficient. Those of the other leaders follow it.
  [[nodiscard]] std::size_t potential(std::size_t part, std::size_t vertex) const {
    return potentials_[part][vertex];
  }
  // For each bill, the charge of each part.
  [[nodiscard]] const std::map<LevelState, std::vector<std::size_t>>& charges() const {
    return charges_;
  }
  [[nodiscard]] std::size_t variables() const { return program_.variables; }
  [[nodiscard]] std::size_t rows() const { return program_.rows.size(); }

 private:
  struct Kind {
    Number step;
    Number bound{};
    Number bound_with_all_shifts{};

    auto operator<=>(const Kind&) const = default;
  };
  std::size_t number_of(const Kind& kind);
  void add_game(std::size_t index, const LevelPart& part);
  void add_bills(const LevelRules& rules);
  void spell_out_rows();
  [[nodiscard]] FloatProgram in_floats() const;

  std::vector<std::vector<std::size_t>> potentials_;
  std::map<LevelState, std::vector<std::size_t>> charges_;
  std::vector<Kind> kinds_;
  std::vector<LevelInequality> rows_;
  std::vector<std::size_t> folded_;  // for each variable, that of `program_`
  ExactProgram program_;
  Basis basis_;
};

}  // namespace gauntlet::bounding
