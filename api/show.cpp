#include <gauntlet/api/picture_source.hpp>
#include <gauntlet/api/show.hpp>
#include <gauntlet/engine/number/reading.hpp>
#include <gauntlet/formats/files.hpp>
#include <gauntlet/research/ratio/proved_bounds.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {

RoundRange parse_rounds(std::string_view text) {
  if (text.empty()) return {};
  const auto read = [&](std::string_view part) {
    const auto number = read_number(part, "rounds").to_integer();
    if (!number || *number < 1)
      throw InputError("rounds count from 1, as in 3..7, unlike " + quote(text));
    return static_cast<std::size_t>(*number);
  };
  const auto [first, last] = split_once(text, "..");
  return {read(first), read(text.find("..") == std::string_view::npos ? first : last)};
}

std::optional<double> parse_width(std::string_view text) {
  constexpr double kInch = 72.27;
  constexpr std::pair<std::string_view, double> kUnits[] = {
      {"pt", 1}, {"bp", kInch / 72}, {"mm", kInch / 25.4}, {"cm", kInch / 2.54}, {"in", kInch}};
  text = trim(text);
  if (text.empty()) return std::nullopt;
  for (const auto& [unit, points] : kUnits) {
    if (text.ends_with(unit))
      return points * read_number(text.substr(0, text.size() - unit.size()), "width").to_double();
  }
  if (is_digit(text.back())) return read_number(text, "width").to_double();
  throw InputError("a width is in pt, bp, mm, cm or in, as in 8.5cm, unlike " + quote(text) +
                   ". Without one, a figure is as wide as the document's line");
}

std::string draw(const RatioBounds& bounds, PictureFormat format, RoundRange rounds,
                 std::optional<double> width) {
  return draw(bounds.game, format, rounds, width, bounding::proved_bounds(bounds));
}

std::filesystem::path show(const std::filesystem::path& file, std::filesystem::path picture,
                           RoundRange rounds, std::optional<double> width) {
  if (picture.empty()) {
    picture = file;
    if (picture.extension() == ".gz") picture.replace_extension();
    picture.replace_extension(".html");
    if (file == "-" || picture == file) throw InputError("name the picture with --out");
  }
  const PictureFormat format = picture_format(picture);
  write_file(picture, load_picture_source(file).draw(format, rounds, width));
  return picture;
}

}  // namespace gauntlet
