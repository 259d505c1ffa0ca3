#include "units.hpp"

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"

namespace gauntlet::trace {
namespace {

struct Spellings {
  std::string_view name;
  std::string_view plurals;
  std::string_view others;  // which can also be ordinary words, as in min_length
  int seconds;
  int parts;
};

constexpr Spellings kUnits[] = {
    {"ns", "nanoseconds nanos", "nsec nanosecond", 1, 1'000'000'000},
    {"us", "microseconds micros", "µs μs usec microsecond", 1, 1'000'000},
    {"ms", "milliseconds millis msecs", "msec millisecond", 1, 1000},
    {"s", "seconds secs sekunden", "sec second", 1, 1},
    {"min", "minutes mins minuten minutos", "minute", 60, 1},
    {"h", "hours hrs stunden heures horas", "hr hour std", 3600, 1},
    {"d", "days nights tage nächte jours nuits días noches", "day night", 86400, 1},
    {"w", "weeks wks wochen", "wk week", 7 * 86400, 1},
};

Unit unit_of(const Spellings& unit) { return {unit.name, {unit.seconds, unit.parts}}; }

bool is_plural_unit(std::string_view word) {
  for (const Spellings& unit : kUnits) {
    if (is_one_of(word, unit.plurals)) return true;
  }
  return false;
}

// A plural counts anywhere, and any other spelling at the end.
bool states_unit(const std::vector<std::string>& words, std::size_t at) {
  return is_plural_unit(words[at]) || (at > 0 && at + 1 == words.size() && unit_called(words[at]));
}

std::string_view in_brackets(std::string_view name) {
  return name.substr(std::min(name.find_first_of("([", 1), name.size()));
}

}  // namespace

std::optional<Unit> unit_called(std::string_view word) {
  for (const Spellings& unit : kUnits) {
    if (word == unit.name || is_one_of(word, unit.plurals) || is_one_of(word, unit.others)) {
      return unit_of(unit);
    }
  }
  return std::nullopt;
}

std::optional<Unit> unit_of_option(std::string_view option, std::string_view value) {
  std::optional<Unit> unit = unit_called(lower_case(value));
  if (!unit && !value.empty()) {
    throw InputError(fmt::format("{} is {}, not {}", option, kUnitNames, quote(value)));
  }
  return unit;
}

std::optional<Unit> unit_in_name(std::string_view name) {
  const std::string bracket = lower_case(in_brackets(name));
  if (bracket.find("h:m") != kNowhere)
    return unit_called(bracket.find(":s") == kNowhere ? "h" : "s");
  if (bracket.find("m:s") != kNowhere) return unit_called("min");
  for (const std::string& word : words_of(bracket)) {
    if (auto unit = unit_called(word)) return unit;
  }
  const std::vector<std::string> words = words_of(name.substr(0, name.size() - bracket.size()));
  for (std::size_t at = words.size(); at-- > 0;) {
    if (states_unit(words, at) || (words.size() == 1 && is_one_of(words[0], "ms sec min hr"))) {
      return unit_called(words[at]);
    }
    for (const char* glued : {"milliseconds", "minutes", "hours", "days", "nights"}) {
      if (words[at].ends_with(glued)) return unit_called(glued);
    }
  }
  return std::nullopt;
}

std::string name_without_unit(std::string_view name) {
  const auto words = words_of(name.substr(0, name.size() - in_brackets(name).size()));
  std::string rest;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const bool leads_to_unit =
        words[at] == "in" && at + 1 < words.size() && states_unit(words, at + 1);
    if (!states_unit(words, at) && !leads_to_unit) rest += words[at];
  }
  return rest;
}

}  // namespace gauntlet::trace
