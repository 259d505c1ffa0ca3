#include "words.hpp"

#include <algorithm>

#include <boost/algorithm/string/replace.hpp>

#include <gauntlet/support/text.hpp>

namespace gauntlet::trace {

bool has_digit(std::string_view text) { return std::ranges::any_of(text, is_digit); }

std::size_t leading_letters(std::string_view text) {
  std::size_t count = 0;
  while (count < text.size() && is_letter(text[count])) ++count;
  return count;
}

bool is_one_of(std::string_view word, std::string_view list) {
  if (word.empty() || word.find(' ') != kNowhere) return false;
  for (std::size_t at = list.find(word); at != kNowhere; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

std::vector<std::string> words_of(std::string_view text) {
  const auto belongs = [](char c) { return is_letter(c) || is_digit(c) || !is_ascii(c); };
  std::vector<std::string> words;
  for (std::size_t from = 0, at = 0; at <= text.size(); ++at) {
    const bool ends = at == text.size() || !belongs(text[at]);
    const bool hump =
        !ends && at > from && text[at - 1] >= 'a' && text[at] >= 'A' && text[at] <= 'Z';
    if (!ends && !hump) continue;
    if (at > from) words.push_back(lower_case(text.substr(from, at - from)));
    from = hump ? at : at + 1;
  }
  return words;
}

bool has_word(std::string_view text, std::string_view list) {
  for (const std::string& word : words_of(text)) {
    if (is_one_of(word, list)) return true;
  }
  return false;
}

std::string with_plain_signs(std::string_view text) {
  std::string plain(text);
  if (std::ranges::all_of(text, [](char c) { return is_ascii(c) && c != '\''; })) return plain;
  for (const char* blank : {"\u00a0", "\u202f", "\u2009", "\u2019", "'"}) {
    boost::replace_all(plain, blank, " ");
  }
  boost::replace_all(plain, "\u2212", "-");
  // The no-break space of Latin-1, whose byte is also a part of signs in UTF-8.
  for (std::size_t at = 1; at < plain.size(); ++at) {
    if (plain[at] == '\xa0' && is_ascii(plain[at - 1])) plain[at] = ' ';
  }
  return plain;
}

bool has_comment_mark(std::string_view line) {
  line = trim(line);
  return line.starts_with('#') || line.starts_with(';');
}

bool is_remark(std::string_view line) {
  line = trim(line);
  const std::size_t after = line.find_first_not_of(line.starts_with('#') ? '#' : ';');
  return !line.empty() && after > 0 && (after == kNowhere || line[after] == ' ');
}

bool is_rule(std::string_view line) {
  constexpr std::string_view kBoxDrawing = "\xe2\x94";
  std::size_t strokes = 0;
  bool drawn = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line.substr(at).starts_with(kBoxDrawing)) {
      at += kBoxDrawing.size();
    } else if (std::string_view("-=_~*`").find(line[at]) == kNowhere) {
      if (std::string_view("+|:,;\" \t").find(line[at]) == kNowhere) return false;
      strokes = 0;
      continue;
    }
    drawn = ++strokes > 1 || drawn;  // a lone dash stands for a missing value
  }
  return drawn;
}

}  // namespace gauntlet::trace
