// All that must be known to read a table's rows. schema/ works it out, and rows/ reads by it.
#pragma once

#include <gauntlet/formats/trace.hpp>

#include "cells/amounts.hpp"
#include "cells/currency.hpp"
#include "cells/units.hpp"
#include "cells/zones.hpp"
#include "text/records.hpp"

namespace gauntlet::trace {

// Where a table lies in a text, and how its lines are split.
struct Frame {
  Lines body;  // its rows, and whatever stands between them
  Dialect dialect;
  std::vector<std::string> names{};  // empty without a header
  unsigned line = 0;                 // of the header, or else of the first row; 0 for JSON's keys
  bool has_row_names = false;        // in a first column that the header passes over

  [[nodiscard]] Records rows() const { return {body, dialect}; }
  // Empty if it has none.
  [[nodiscard]] std::string_view name(std::size_t column) const;
  // 'fare', or 3.
  [[nodiscard]] std::string label(std::size_t column) const;
  // The header that instance_csv writes. Under it a row may be anything that an adversary likes.
  [[nodiscard]] bool has_our_header() const {
    return name(0) == "release" && name(1) == "deadline" && name(2) == "weight" &&
           (name(3).empty() || name(3) == "length") && name(4).empty();
  }
};

struct TimeColumn {
  std::size_t column = 0;
  std::optional<std::size_t> day{};  // if that has a column of its own
  // For times without an offset. With neither of these two, they are in UTC.
  std::optional<Zone> zone{};
  std::optional<std::size_t> zone_column{};
};

// The columns that make the offers.
struct Layout {
  TimeColumn start;
  bool counts_back = false;  // `start` holds the ends, and the length leads back from them
  std::optional<TimeColumn> end;
  std::optional<std::size_t> length;
  // With neither of these two, the weight is the length.
  std::optional<std::size_t> weight;
  std::optional<Number> constant_weight;

  [[nodiscard]] bool uses(std::size_t column) const {
    return column == start.column || column == start.day || column == length || column == weight ||
           (end && (column == end->column || column == end->day));
  }
};

struct Spelling {
  NumberStyle numbers;
  Habit<DateOrder> order;
  std::optional<DateOrder> asked_order;  // with kYearFirst, 20240228 is a date
  Currency currency;                     // of the weights
};

struct Schema {
  Frame frame;
  Layout layout;
  Spelling spelling{};

  Time::Form form = Time::kNumber;       // of all times; kDay stands for any date
  std::optional<Unit> time_unit{};       // if it is known
  std::optional<Unit> clock_unit{};      // of a time of day that is a plain number
  std::optional<Unit> length_unit{};     // of lengths that are plain numbers
  std::optional<Number> equal_length{};  // in the unit of the times

  bool may_have_slack = false;                // the end is known to be a deadline
  bool seems_reversed = false;                // most ends in the sample precede their starts
  bool has_marked_rows = false;               // every row begins with #
  std::optional<std::size_t> label_column{};  // where a total would have its label
  std::optional<std::size_t> job_column{};    // with Slurm's numbers of jobs
};

// From the header and the first rows. Throws InputError where they leave two readings.
Schema infer_schema(const Frame& frame, const TraceOptions& options);

// The frame of delimited text, below any titles. Throws InputError.
Frame find_frame(std::string_view text, const TraceOptions& options);
// That of CSV whose first line is known to be the header.
Frame frame_of_csv(const Lines& lines);

// Settles the spelling from all rows, if some contradict the first. Throws InputError.
void respell(Schema& schema);

// "start from column 'From', end from ..."
std::string tell_columns(const Schema& schema);
// "separated by commas; header on line 1; times are dates, day first"
std::string tell_format(const Schema& schema);

}  // namespace gauntlet::trace
