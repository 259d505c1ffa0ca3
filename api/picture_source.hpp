// What a certificate gives to draw.
#pragma once

#include <gauntlet/formats/picture.hpp>

namespace gauntlet {

struct PictureSource {
  Game game;
  std::optional<ProvedBounds> bounds{};

  [[nodiscard]] std::string draw(PictureFormat format, RoundRange rounds = {},
                                 std::optional<double> width = {}) const {
    return gauntlet::draw(game, format, rounds, width, bounds);
  }
};

// A saved game as it stands; a strategy's main line, which is its game against the most stubborn
// reply; or the worst game of a ratio certificate, with the bounds that the checker confirms.
// Throws InputError unless the checker accepts the file.
PictureSource load_picture_source(const std::filesystem::path& file);

// The same for the text of a certificate that `ratio` has just written.
PictureSource picture_source_of_bounds(std::string text);

}  // namespace gauntlet
