// Small tools for the text of cells and lines.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace gauntlet::trace {

inline constexpr std::size_t kNowhere = std::string_view::npos;

inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_ascii(char c) { return static_cast<signed char>(c) >= 0; }
inline bool starts_character(char c) { return (c & 0xc0) != 0x80; }
bool has_digit(std::string_view text);
// How many digits, or letters, open the text.
inline std::size_t leading_digits(std::string_view text) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  return count;
}
std::size_t leading_letters(std::string_view text);

// Whether the word is in a list such as "start begin from".
bool is_one_of(std::string_view word, std::string_view list);

// In lower case: "StartTime_ms (UTC)" has start, time, ms and utc.
std::vector<std::string> words_of(std::string_view text);
bool has_word(std::string_view text, std::string_view list);

// With a plain minus, and a plain blank for all else that stands between groups of digits.
std::string with_plain_signs(std::string_view text);

// Whether the line begins with # or ;. It may still be a row, as of order #1001.
bool has_comment_mark(std::string_view line);
// Whether it begins with such a mark and a blank, as prose does.
bool is_remark(std::string_view line);
// Whether it is drawn, like the line under a header.
bool is_rule(std::string_view line);

}  // namespace gauntlet::trace
