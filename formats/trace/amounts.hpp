#pragma once

#include <gauntlet/formats/trace.hpp>

#include "convention.hpp"

namespace gauntlet::trace {

// A number as a spreadsheet may write it: 1,234.5 or 1.234,5 or $12. `point_is_usual` says whether
// 1.234 is taken for a decimal when nothing in the file speaks against it. Throws BadCell.
Number read_amount(std::string_view cell, Convention<DecimalMark>& mark, bool point_is_usual);

}  // namespace gauntlet::trace
