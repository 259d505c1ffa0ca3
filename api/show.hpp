#pragma once

#include <gauntlet/formats/picture.hpp>
#include <gauntlet/research/ratio/bounds.hpp>

namespace gauntlet {

// Reads "3..7" or "3". An empty text is every round. Throws InputError.
RoundRange parse_rounds(std::string_view text);

// The worst game, under a statement of both bounds.
std::string draw(const RatioBounds& bounds, PictureFormat format, RoundRange rounds = {},
                 std::optional<double> width = {});

// Draws a saved game, a ratio certificate or the main line of a solved strategy, in the format that
// the name of `picture` asks for. By default that is a page beside the file. Returns its path.
// Throws InputError unless the checker accepts the file.
std::filesystem::path show(const std::filesystem::path& file, std::filesystem::path picture = {},
                           RoundRange rounds = {}, std::optional<double> width = {});

// Reads "240pt" or "8.5cm" as TeX's points. An empty text is no width. Throws InputError.
std::optional<double> parse_width(std::string_view text);

}  // namespace gauntlet
