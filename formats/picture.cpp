#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/formats/picture.hpp>
#include <gauntlet/support/text.hpp>

#include "picture/renderers.hpp"

namespace gauntlet {

PictureFormat picture_format(const std::filesystem::path& file) {
  const std::string ending = file.extension();
  if (ending == ".html" || ending == ".htm") return PictureFormat::kHtml;
  if (ending == ".svg") return PictureFormat::kSvg;
  if (ending == ".tex") return PictureFormat::kTikz;
  if (ending == ".dot") return PictureFormat::kDot;
  throw InputError(quote(file.string()) + " must end in .html, .svg, .tex or .dot");
}

std::string tell_proved(const ProvedBounds& bounds, const Ratio& lower) {
  const auto at_most = [](const ProvedBounds::Upper& upper) {
    return fmt::format("at most {} on {} (proved)", upper_numeral(upper.ratio), upper.holds_for);
  };
  std::string text = "Competitive ratio: ";
  if (bounds.unbounded) {
    text += fmt::format("unbounded on {} (proved).", bounds.instances);
  } else if (bounds.upper) {
    text += sentence(at_most(*bounds.upper) + ", and at least " + numeral(lower));
  } else {
    text += fmt::format("at least {} on {}. No upper bound was proved{}.", numeral(lower),
                        bounds.instances, bounds.on_short_instances ? " for all of them" : "");
  }
  if (bounds.on_short_instances) text += " It is " + at_most(*bounds.on_short_instances) + ".";
  return text;
}

static std::string render(const picture::Scene& scene, PictureFormat format, RoundRange rounds,
                          const picture::FigureSize& size) {
  const std::size_t steps = scene.steps.size() - 1;
  if (rounds.first < 1 || rounds.first > std::min(rounds.last, steps)) picture::refuse_range(steps);
  rounds.last = std::min(rounds.last, steps);
  if (format == PictureFormat::kHtml) return picture::page(scene, rounds.first - 1);
  if (format == PictureFormat::kDot) return picture::dot(scene, rounds);
  if (format == PictureFormat::kSvg) return picture::svg(scene, rounds);
  return picture::tikz(scene, rounds, size);
}

std::string draw(const Game& game, PictureFormat format, RoundRange rounds,
                 std::optional<double> width, const std::optional<ProvedBounds>& bounds) {
  constexpr double kNarrowestPoints = 140;
  constexpr double kWidestPoints = 3000;
  constexpr int kComfortablePixels = 640;
  if (width && format != PictureFormat::kTikz) throw InputError("only a .tex figure takes a width");
  if (width && !(*width >= kNarrowestPoints && *width <= kWidestPoints))
    throw InputError("the width must be from 140pt to 3000pt, which is about 5cm to 105cm");
  const bool is_whole = rounds.first == RoundRange().first && rounds.last == RoundRange().last;
  const picture::FigureSize size{width, is_whole};
  const int comfortable = format == PictureFormat::kTikz ? 0 : kComfortablePixels;
  const auto scene_of = [&](const std::optional<RoundRange>& excerpt) {
    picture::Scene scene = picture::compose(game, excerpt, comfortable);
    if (bounds) {
      scene.bounds = tell_proved(*bounds, game.ratio());
      scene.result =
          bounds->unbounded
              ? "This instance reaches " + numeral(game.ratio())
              : "The lower bound is the ratio of this instance, the worst that was found.";
    }
    return scene;
  };
  try {
    return render(scene_of(std::nullopt), format, rounds, size);
  } catch (const InputError&) {
    if (is_whole) throw;
  }
  return render(scene_of(rounds), format, {}, size);
}

}  // namespace gauntlet
