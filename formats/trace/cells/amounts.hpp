#pragma once

#include <gauntlet/formats/trace.hpp>

#include "habit.hpp"

namespace gauntlet::trace {

// How a file writes its numbers.
struct NumberStyle {
  Habit<DecimalMark> mark;
  // Whether 1.234 is a decimal when nothing in the file speaks against it.
  bool point_is_usual = true;
};

// Empty unless it is like 12, 0.25 or 1e-6, as nearly all cells are. Throws BadCell.
std::optional<Number> read_plain_amount(std::string_view cell, NumberStyle& style);

// A number as a spreadsheet may write it: 1,234.5 or 1.234,5 or 1 234. Throws BadCell.
Number read_amount(std::string_view cell, NumberStyle& style);

}  // namespace gauntlet::trace
