#include <algorithm>

#include <boost/locale/encoding_utf.hpp>
#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/markup.hpp>
#include <gauntlet/support/embedded.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

bool is_one_of(char32_t c, std::u32string_view set) {
  return set.find(c) != std::u32string_view::npos;
}

std::u32string characters(std::string_view text) {
  return boost::locale::conv::utf_to_utf<char32_t>(printable(text));
}

std::string_view asset(std::string_view name) {
  const auto assets = embedded_web();
  return std::ranges::find(assets, "formats/web/" + std::string(name), &EmbeddedFile::path)
      ->content;
}

}  // namespace

std::string xml_text(std::string_view text) {
  std::string safe;
  for (const char32_t c : characters(text)) {
    const bool forbidden = c == 0xfffe || c == 0xffff;
    safe += c > 127 || is_one_of(c, U"<>&\"'")
                ? fmt::format("&#{};", forbidden ? 0xfffdU : static_cast<unsigned>(c))
                : std::string(1, static_cast<char>(c));
  }
  return safe;
}

std::string html_text(std::string_view text) {
  constexpr std::size_t kShortestPiece = 9;
  std::string html;
  std::size_t piece = 0;
  std::size_t digits = 0;
  for (const char c : xml_text(text)) {
    html += c;
    piece = c == ' ' ? 0 : piece + 1;
    const bool is_in_short_number = digits > 0 && digits < kShortestPiece && c != ':';
    if (piece > kShortestPiece && is_one_of(c, U":=,*/") && !is_in_short_number) {
      html += "<wbr>";
      piece = 0;
    }
    digits = is_digit(c) ? digits + 1 : 0;
  }
  return html;
}

std::string tex_text(std::string_view text) {
  std::string safe;
  for (const char32_t c : characters(text)) {
    const auto code = static_cast<unsigned>(c);
    if (c > 127) {
      safe += fmt::format("[U+{:04X}]", code);
    } else if (is_one_of(c, U"\\{}$&#^_%~<>|\"`")) {
      safe += fmt::format("\\texttt{{\\char{}}}", code);
    } else {
      safe += static_cast<char>(c);
    }
  }
  return safe;
}

std::string html_page(std::string_view title, std::string_view body, std::string_view script) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{0}</title>
<style>
{1}</style>
</head>
<body>
<h1>{4}</h1>
{2}
<script>
{3}</script>
</body>
</html>
)",
                     xml_text(title), asset("page.css"), body, script.empty() ? "" : asset(script),
                     html_text(title));
}

}  // namespace gauntlet
