// Units of time, in options, in cells and in the names of columns.
#pragma once

#include <gauntlet/engine/number.hpp>

namespace gauntlet::trace {

struct Unit {
  std::string_view name;  // as an option takes it
  Number seconds;
};

// For a word in lower case.
std::optional<Unit> unit_called(std::string_view word);

// Empty for an empty value. Throws InputError.
std::optional<Unit> unit_of_option(std::string_view option, std::string_view value);

// As in duration_minutes, Nights or Length (h).
std::optional<Unit> unit_in_name(std::string_view name);

// The name without the words that state its unit.
std::string name_without_unit(std::string_view name);

inline constexpr std::string_view kUnitNames = "ns, us, ms, s, min, h, d or w";

}  // namespace gauntlet::trace
