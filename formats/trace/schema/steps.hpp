// The steps that work out a schema, in their order. Each throws InputError where there are two
// readings, and names the option for each.
#pragma once

#include "names.hpp"
#include "table.hpp"

namespace gauntlet::trace {

// The gaps that a rule such as "----- ---" shows under the line at `place`.
std::vector<Gap> gaps_under(Lines place);
// Those that run through the line at `place` and the rows below it, if blanks alone would mislead.
std::vector<Gap> gaps_through(Lines place);

// Moves the names one column on if the rows begin with a name that the header passes over.
void settle_row_names(Table& table, const TraceOptions& options);

Layout choose_columns(const Table& table, const TraceOptions& options);
// For a column that is not found. Returns if the text is a table and has the right separator.
void refuse_unless_table(const Table& table);

// Dates without a time, weekdays, or anything under a name such as "Date".
bool holds_days(const Table& table, std::size_t column);
// Finds the days of clock times, without which all days would fold into one.
void attach_days(Layout& layout, const Table& table, const TraceOptions& options);

void attach_zones(Layout& layout, const Table& table, const TraceOptions& options);
void settle_units(Schema& schema, const Table& table, const TraceOptions& options);
void settle_spelling(Schema& schema, const Table& table, const TraceOptions& options);

// The one column that an option names.
std::size_t column_for(std::string_view option, std::string_view choice, const Table& table);

}  // namespace gauntlet::trace
