// The bounds of a table whose rows and targets are given. They are one linear program.
#pragma once

#include <gauntlet/math/linear_program.hpp>
#include <gauntlet/research/ratio/proof/table.hpp>

namespace gauntlet::bounding::written {

class BoundProgram {
 public:
  // Both must outlive it. The table's own bounds do not matter.
  BoundProgram(OpenGame& game, const Table& table);

  // The rows that games reach, and which so get a bound.
  [[nodiscard]] std::size_t count_rows() const { return rows_; }
  [[nodiscard]] std::size_t count_inequalities() const { return program_.rows.size(); }

  // Each is empty if no bounds prove the table's ratio. The largest are the same wherever the
  // future is, which lets rows merge.
  [[nodiscard]] std::optional<Table> with_largest_bounds() const;
  [[nodiscard]] std::optional<Table> with_simplest_bounds() const;

 private:
  struct Link {
    std::size_t from;
    std::size_t to;
    Passage passage;
  };
  void number_reached_rows(const std::vector<Link>& links);
  void add_inequalities(const std::vector<Link>& links);
  // Makes the situation's bounds the greatest or the least of them, if the program allows that.
  void ask_for_envelope(std::size_t situation, ExactProgram& program) const;
  [[nodiscard]] std::optional<Table> table_at(const std::optional<Vector>& point) const;

  OpenGame& game_;
  const Table& table_;
  // For each row of each situation, its first variable if it is reached.
  std::vector<std::vector<std::optional<std::size_t>>> first_;
  std::size_t rows_ = 0;
  ExactProgram program_;
};

}  // namespace gauntlet::bounding::written
