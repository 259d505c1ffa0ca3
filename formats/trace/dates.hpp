#pragma once

#include <gauntlet/formats/trace.hpp>

#include "convention.hpp"

namespace gauntlet::trace {

struct Time {
  enum Form { kNumber, kDay, kDayAndClock, kClock };
  Number value;  // for a date, seconds since 1970; for a clock alone, since midnight
  Form form = kNumber;
};

// Whether the cell is meant as a date or a clock time, rather than a number.
bool looks_like_date(std::string_view cell);

// Throws BadCell.
Time read_date(std::string_view cell, Convention<DateOrder>& order);

}  // namespace gauntlet::trace
