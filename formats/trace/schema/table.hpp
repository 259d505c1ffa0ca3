// A frame with a sample of its rows, from which the rest of the schema is worked out.
#pragma once

#include "../cells/shapes.hpp"
#include "../schema.hpp"

namespace gauntlet::trace {

class Table : public Frame {
 public:
  struct Row {
    std::vector<std::string> cells;  // with the empty ones at the end
    bool is_quoted = false;          // its first cell
    bool ends_in_blank = false;
    [[nodiscard]] std::string_view operator[](std::size_t column) const {
      return column < cells.size() ? cells[column] : std::string_view();
    }
  };

  // With `filled`, the sample has only rows with a digit in that column.
  explicit Table(Frame frame, std::optional<std::size_t> filled = {});

  [[nodiscard]] const std::vector<Row>& first_rows() const { return first_rows_; }
  [[nodiscard]] std::vector<std::string_view> header() const {
    return {names.begin(), names.end()};
  }
  // The commonest number of cells in the sample.
  [[nodiscard]] std::size_t usual_width() const;

  // The column's cells in the sample, without the empty ones.
  [[nodiscard]] std::vector<std::string_view> sample(std::size_t column) const;
  // The commonest among them.
  [[nodiscard]] Shape shape(std::size_t column) const;
  // Whether the first column has the earlier time in most of the sample.
  [[nodiscard]] bool mostly_precedes(std::size_t first, std::size_t second) const;
  // The first two different texts in these columns. It reads on past the sample if it must.
  [[nodiscard]] std::optional<std::pair<std::string, std::string>> two_values_in(
      const std::vector<std::size_t>& columns) const;

 private:
  std::optional<std::size_t> filled_;
  std::vector<Row> first_rows_;
};

inline constexpr std::size_t kSampledRows = 40;
inline constexpr std::size_t kSearchedColumns = 1000;

}  // namespace gauntlet::trace
