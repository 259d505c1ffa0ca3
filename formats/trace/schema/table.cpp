#include "table.hpp"

#include <algorithm>
#include <map>

#include <gauntlet/engine/errors.hpp>

#include "../text/words.hpp"

namespace gauntlet::trace {

Table::Table(Frame frame, std::optional<std::size_t> filled)
    : Frame(std::move(frame)), filled_(filled) {
  constexpr std::size_t kMostBytes = 100'000;
  try {
    std::size_t bytes = 0;
    for (Records all = rows();
         first_rows_.size() < kSampledRows && bytes < kMostBytes && all.next();) {
      const bool is_prose = is_remark(all.text()) && all.text()[0] != dialect.delimiter;
      if (is_prose || is_rule(all.text()) || (filled && !has_digit(all.cell(*filled)))) continue;
      first_rows_.push_back({{all.cells().begin(), all.cells().end()},
                             all.text().starts_with('"'),
                             all.text().ends_with(' ')});
      first_rows_.back().cells.resize(all.width());
      bytes += all.text().size();
    }
  } catch (const InputError&) {
    return;  // reading the rows will report it
  }
}

std::size_t Table::usual_width() const {
  std::map<std::size_t, int> counts{{0, 0}};
  for (const Row& row : first_rows_) ++counts[row.cells.size()];
  return std::ranges::max_element(counts.rbegin(), counts.rend(), {},
                                  [](const auto& count) { return count.second; })
      ->first;
}

std::vector<std::string_view> Table::sample(std::size_t column) const {
  std::vector<std::string_view> cells;
  for (const Row& row : first_rows_) {
    if (!row[column].empty()) cells.push_back(row[column]);
  }
  return cells;
}

Shape Table::shape(std::size_t column) const {
  std::array<int, static_cast<std::size_t>(Shape::kMoment) + 1> counts{};
  const auto count = [&](Shape shape) -> int& { return counts[static_cast<std::size_t>(shape)]; };
  for (const std::string_view cell : sample(column)) {
    const Shape shape = glance_at(cell).shape;
    // Values outweigh labels and stand-ins, but a guest called Sun makes no column of weekdays.
    const bool is_weak = shape == Shape::kMissing || shape == Shape::kWeekday;
    count(shape) += is_weak ? 1 : shape == Shape::kText ? 2 : 10;
  }
  // Days among moments are midnights.
  if (count(Shape::kMoment) > 0) count(Shape::kMoment) += std::exchange(count(Shape::kDay), 0);
  return static_cast<Shape>(std::ranges::max_element(counts) - counts.begin());
}

bool Table::mostly_precedes(std::size_t first, std::size_t second) const {
  int majority = 0;
  for (const Row& row : first_rows_) {
    const std::optional<Number> a = glance_at(row[first]).value;
    const std::optional<Number> b = glance_at(row[second]).value;
    if (a && b) majority += *a < *b ? 1 : -1;
  }
  return majority > 0;
}

std::optional<std::pair<std::string, std::string>> Table::two_values_in(
    const std::vector<std::size_t>& columns) const {
  std::string first;
  for (Records all = rows(); all.next();) {
    if (filled_ && !has_digit(all.cell(*filled_))) continue;
    for (const std::size_t column : columns) {
      const std::string_view cell = all.cell(column);
      if (first.empty()) first = cell;
      if (!cell.empty() && cell != first) return std::pair(first, std::string(cell));
    }
  }
  return std::nullopt;
}

}  // namespace gauntlet::trace
