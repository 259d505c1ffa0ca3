// A game as a picture (docs/play-a-game.md).
#pragma once

#include <filesystem>

#include <gauntlet/engine/game.hpp>

namespace gauntlet {

enum class PictureFormat { kHtml, kSvg, kTikz, kDot };

// By the ending .html, .svg, .tex or .dot. Throws InputError.
PictureFormat picture_format(const std::filesystem::path& file);

// The rounds to draw, counted from 1, both ends included. A page has all of them, unless the
// whole game is past the limits.
struct RoundRange {
  std::size_t first = 1;
  std::size_t last = std::numeric_limits<std::size_t>::max();
};

// What `ratio` has shown of a player, besides the lower bound that its worst game gives.
struct ProvedBounds {
  struct Upper {
    Number ratio;
    std::string holds_for;  // the instances that it is about, with every condition
  };

  std::string instances;  // the class that was asked about, in words
  bool unbounded = false;
  std::optional<Upper> upper{};
  std::optional<Upper> on_short_instances{};
};

// "Competitive ratio: at most 4 on intervals of length 1 (proved), and at least 3.999955..."
std::string tell_proved(const ProvedBounds& bounds, const Ratio& lower);

// Throws InputError for a game past the limits (docs/verify-a-result.md), or a range that it lacks.
// A width is for TikZ, in TeX's points. Without one it is as wide as the document's line.
// With bounds, the game is the worst that was found, and the picture states them.
std::string draw(const Game& game, PictureFormat format, RoundRange rounds = {},
                 std::optional<double> width = {}, const std::optional<ProvedBounds>& bounds = {});

}  // namespace gauntlet
