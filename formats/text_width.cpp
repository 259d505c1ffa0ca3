#include <gauntlet/formats/text_width.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

// A character of several bytes counts at its first.
int tenths_of_pixel(char c) {
  const auto is_in = [c](std::string_view set) { return set.find(c) != std::string_view::npos; };
  const auto byte = static_cast<unsigned char>(c);
  if (byte >= 0x80) return byte >= 0xc0 ? 130 : 0;
  if (is_in(" .,:;'/ijl")) return 41;
  if (is_in("()[]-frt")) return 50;
  if (is_in("mwMW%@")) return 120;
  return is_digit(c) || (c >= 'a' && c <= 'z') ? 77 : 101;
}

}  // namespace

int text_width(std::string_view text) {
  std::int64_t tenths = 0;
  for (const char c : text) tenths += tenths_of_pixel(c);
  return static_cast<int>((tenths + 9) / 10);
}

std::vector<std::string> lines_within(std::string_view text, int width) {
  std::vector<std::string> lines;
  do {
    std::size_t end = 0;
    for (int tenths = 0; end < text.size(); ++end) {
      const int letter = tenths_of_pixel(text[end]);
      tenths += letter;
      if (end > 0 && letter > 0 && tenths > 10 * width) break;
    }
    const std::size_t space = end < text.size() ? text.rfind(' ', end) : std::string_view::npos;
    const bool is_at_space = space != std::string_view::npos && space > 0;
    lines.emplace_back(text.substr(0, is_at_space ? space : end));
    text.remove_prefix(is_at_space ? space + 1 : end);
  } while (!text.empty());
  return lines;
}

}  // namespace gauntlet
