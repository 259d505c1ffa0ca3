// Which columns an option or a usual name stands for.
#pragma once

#include <gauntlet/formats/trace.hpp>

#include "../text/records.hpp"

namespace gauntlet::trace {

struct Role {
  std::string_view option;
  std::string_view usual_names;
  // These have other meanings too, so they count only above cells that fit.
  std::string_view further_names;
};
inline constexpr Role kStart{"start", "release start begin arrival from submit r",
                             "started starts begins checkin dtstart"};
inline constexpr Role kEnd{"end", "deadline end finish stop due to d",
                           "ended ends finished until checkout departure dtend"};
inline constexpr Role kWeight{"weight", "weight value profit reward w", ""};
inline constexpr Role kLength{"length", "length processing p", ""};
// Beside an end, a duration usually repeats it in other units, so it does not make jobs.
inline constexpr Role kDuration{"length", "duration run", "length elapsed nights"};

// The ends that are known to leave room for waiting.
inline constexpr std::string_view kDeadlines = "deadline due d";

using Columns = std::vector<std::size_t>;

// Lower case, without punctuation or a unit in brackets: "Start_Time (s)" is "starttime".
std::string simplified(std::string_view name);

// From 0, for @N.
std::optional<std::size_t> position_in(std::string_view choice);

Columns usual_columns(Cells header, const Role& role);
Columns further_columns(Cells header, const Role& role);
Columns columns_named(Cells header, std::string_view choice);

// The columns that the header names for start, end, length and weight. A position names nothing.
std::array<Columns, 4> named_roles(Cells header, const TraceOptions& options);

// The two names in DATE+TIME, unless the choice is the name of one column.
std::optional<std::pair<std::string_view, std::string_view>> joined_names(Cells header,
                                                                          std::string_view choice);

// Whether the choice is `none`, and no column is called that.
bool is_declined(Cells header, std::string_view choice);

// The value of `--weight NUMBER`, if that is what the option holds. Throws InputError if negative.
std::optional<Number> constant_weight(const TraceOptions& options);

}  // namespace gauntlet::trace
