#include "names.hpp"

#include <algorithm>
#include <charconv>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/engine/number/reading.hpp>
#include <gauntlet/support/text.hpp>

#include "../cells/units.hpp"
#include "../text/words.hpp"

namespace gauntlet::trace {
namespace {

std::string without_ending(std::string name) {
  for (const std::string_view ending : {"datetime", "timestamp", "time", "date"}) {
    if (name.ends_with(ending)) name.resize(name.size() - ending.size());
  }
  return name;
}

}  // namespace

std::string simplified(std::string_view name) {
  std::string simple;
  for (const char c : name.substr(0, name.find_first_of("([", 1))) {
    if (is_letter(c) || is_digit(c) || !is_ascii(c)) simple += c;
  }
  return lower_case(simple);
}

std::optional<std::size_t> position_in(std::string_view choice) {
  std::size_t number = 0;
  if (!choice.starts_with('@') ||
      std::from_chars(choice.begin() + 1, choice.end(), number).ptr != choice.end() ||
      number == 0) {
    return std::nullopt;
  }
  return number - 1;
}

Columns usual_columns(Cells header, const Role& role) {
  Columns found;
  for (std::size_t i = 0; i < header.size(); ++i) {
    if (is_one_of(without_ending(simplified(header[i])), role.usual_names)) found.push_back(i);
  }
  return found;
}

Columns further_columns(Cells header, const Role& role) {
  Columns found;
  Columns with_unit;
  for (std::size_t i = 0; i < header.size() && !role.further_names.empty(); ++i) {
    std::string name = name_without_unit(header[i]);
    if (name.empty()) name = simplified(header[i]);
    if (name.ends_with("at")) name.resize(name.size() - 2);
    name = without_ending(name);
    // A letter with a unit, such as r_s, is more likely something else.
    if (is_one_of(name, role.further_names) ||
        (name.size() > 1 && is_one_of(name, role.usual_names))) {
      (unit_in_name(header[i]) ? with_unit : found).push_back(i);
    }
  }
  // Beside `start` or `started_at`, start_hour is a part of that.
  const Columns usual = usual_columns(header, role);
  const auto is_word = [&](std::size_t i) { return !is_one_of(simplified(header[i]), "from to"); };
  return found.empty() && std::ranges::none_of(usual, is_word) ? with_unit : found;
}

Columns columns_named(Cells header, std::string_view choice) {
  if (const auto column = position_in(choice)) {
    return *column < header.size() ? Columns{*column} : Columns();
  }
  const std::string simple = simplified(choice);
  Columns exact;
  Columns alike;
  for (std::size_t i = 0; i < header.size(); ++i) {
    if (header[i] == choice) exact.push_back(i);
    if (!simple.empty() && simplified(header[i]) == simple) alike.push_back(i);
  }
  return exact.empty() ? alike : exact;
}

std::optional<std::pair<std::string_view, std::string_view>> joined_names(Cells header,
                                                                          std::string_view choice) {
  const auto names = split_once(choice, "+");
  if (names.first.empty() || names.second.empty()) return std::nullopt;
  if (position_in(names.first) || columns_named(header, choice).empty()) return names;
  return std::nullopt;
}

std::array<Columns, 4> named_roles(Cells header, const TraceOptions& options) {
  const auto named = [&](const Role& role, std::string_view choice) {
    if (choice.empty()) {
      const Columns usual = usual_columns(header, role);
      return usual.empty() ? further_columns(header, role) : usual;
    }
    if (const auto joined = joined_names(header, choice)) choice = joined->second;
    return position_in(choice) ? Columns() : columns_named(header, choice);
  };
  const Columns lengths = named(kLength, options.length);
  const bool weight_is_column = options.weight != "length" && !constant_weight(options);
  return {named(kStart, options.start), named(kEnd, options.end),
          lengths.empty() ? named(kDuration, options.length) : lengths,
          weight_is_column ? named(kWeight, options.weight) : Columns()};
}

bool is_declined(Cells header, std::string_view choice) {
  return choice == "none" && columns_named(header, choice).empty();
}

std::optional<Number> constant_weight(const TraceOptions& options) {
  const std::string& text = options.weight;
  if (!has_digit(text) || text.find_first_not_of("0123456789./eE+-") != kNowhere ||
      is_letter(text[0])) {
    return std::nullopt;
  }
  Number weight = read_number(text, "--weight");
  if (weight < 0) throw InputError("--weight must not be negative");
  return weight;
}

}  // namespace gauntlet::trace
