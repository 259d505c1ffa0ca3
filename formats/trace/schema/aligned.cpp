// Columns of fixed width, whose cells may be empty or hold blanks.
#include <algorithm>

#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"
#include "steps.hpp"

namespace gauntlet::trace {
namespace {

constexpr std::size_t kLongestAlignedLine = 10'000;

// A run of positions that some line fills.
struct Strip {
  std::size_t begin;
  std::size_t end;
  [[nodiscard]] std::string_view of(std::string_view line) const {
    return line.substr(std::min(begin, line.size()), end - begin);
  }
};

// The header and the first rows, with one byte for each character.
std::vector<std::string> lines_from(Lines place) {
  std::vector<std::string> lines;
  for (std::string_view line; lines.size() <= kSampledRows && place.next(line);) {
    if (line.size() > kLongestAlignedLine || line.find_first_of("\t\"") != kNowhere) return {};
    if (has_comment_mark(line) && lines.empty()) return {};
    // A footer such as [6 rows x 3 columns] keeps to no column.
    if (trim(line).empty() || is_remark(line) || is_rule(line) || line.starts_with('(') ||
        line.find(" rows x ") != kNowhere) {
      continue;
    }
    std::ranges::copy_if(line, std::back_inserter(lines.emplace_back()), starts_character);
  }
  return lines;
}

// "Start Time" is one name, even above cells that are too short to bridge its blank.
void bind_endings(std::string& header) {
  for (std::size_t at = 1; at + 1 < header.size(); ++at) {
    if (header[at] != ' ' || header[at - 1] == ' ') continue;
    const std::string word = lower_case(header.substr(at + 1, header.find(' ', at + 1) - at - 1));
    if (word.starts_with('(') || is_one_of(word, "time date")) header[at] = '_';
  }
}

std::vector<Strip> strips_of(const std::vector<std::string>& lines) {
  std::vector<Strip> strips;
  const std::size_t size = std::ranges::max(lines, {}, &std::string::size).size();
  for (std::size_t at = 0; at < size; ++at) {
    const auto fills = [&](const std::string& line) { return at < line.size() && line[at] != ' '; };
    if (std::ranges::none_of(lines, fills)) continue;
    if (strips.empty() || strips.back().end < at) strips.push_back({at, at});
    strips.back().end = at + 1;
  }
  return strips;
}

bool is_date_or_duration(std::string_view cell) { return glance_at(cell).shape > Shape::kNumber; }

// A strip without a name is part of the nearer named one, as the date is of the time beside it.
std::vector<Strip> columns_of(const std::vector<Strip>& strips,
                              const std::vector<std::string>& lines) {
  std::vector<Strip> columns;
  std::size_t next = 0;  // the first strip that is in no column
  for (std::size_t named = 0; named < strips.size(); ++named) {
    if (trim(strips[named].of(lines[0])).empty()) continue;
    std::size_t first = next;
    if (columns.empty()) {
      const Strip whole{0, strips[named].end};
      if (named > 0 && !is_date_or_duration(trim(whole.of(lines[1])))) {
        columns.push_back(strips[first++]);  // the names of the rows
      }
    } else {
      const auto gap = [&](std::size_t at) { return strips[at].begin - strips[at - 1].end; };
      // A name as wide as its date shows no side, but a clock time follows its date.
      const bool is_flush_left = lines[0][columns.back().end - 1] == ' ' ||
                                 strips[next].of(lines[1]).find(':') != kNowhere;
      for (std::size_t at = next + 1; at <= named; ++at) {
        if (gap(at) > gap(first) || (gap(at) == gap(first) && is_flush_left)) first = at;
      }
      columns.back().end = strips[first - 1].end;
    }
    columns.push_back({strips[first].begin, strips[named].end});
    next = named + 1;
  }
  if (!columns.empty()) columns.back().end = strips.back().end;
  return columns;
}

// As where lines that were never aligned run into each other's gaps.
bool holds_several_values(std::string_view cell) {
  return std::ranges::count_if(split(cell, " "), is_value) > 1 && !is_date_or_duration(trim(cell));
}

std::size_t count_words(std::string_view line) {
  return std::ranges::count_if(split(line, " "), [](auto word) { return !word.empty(); });
}

}  // namespace

std::vector<Gap> gaps_under(Lines place) {
  std::string_view header;
  std::string_view rule;
  if (!place.next(header) || !place.next(rule) || !is_rule(rule) ||
      rule.find_first_not_of("-= ") != kNowhere) {
    return {};
  }
  std::vector<Gap> gaps;
  for (std::size_t at = rule.find_first_not_of(' '); at < rule.find_last_not_of(' '); ++at) {
    if (rule[at] != ' ' || rule[at + 1] == ' ') continue;
    if (at >= header.size() || header[at] != ' ') return {};
    gaps.push_back({at, at + 1});
  }
  return gaps;
}

std::vector<Gap> gaps_through(Lines place) {
  std::vector<std::string> lines = lines_from(place);
  if (lines.size() < 2) return {};
  const std::size_t words = count_words(lines[0]);
  // A name may hold a blank only if more than that sets the names apart.
  const bool is_spaced = trim(lines[0]).find("  ") != kNowhere;
  if (is_spaced) bind_endings(lines[0]);
  const std::vector<Strip> columns = columns_of(strips_of(lines), lines);
  bool blanks_mislead = columns.size() != words;
  for (const std::string& line : lines) {
    for (const Strip& column : columns) {
      if (holds_several_values(column.of(line))) return {};
      blanks_mislead = blanks_mislead || count_words(column.of(line)) != 1;
    }
  }
  std::vector<Gap> gaps;
  for (std::size_t i = 0; i < columns.size() && blanks_mislead; ++i) {
    if (!is_spaced && count_words(columns[i].of(lines[0])) > 1) return {};
    if (i > 0) gaps.push_back({columns[i - 1].end, columns[i].begin});
  }
  return gaps;
}

}  // namespace gauntlet::trace
