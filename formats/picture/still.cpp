#include "still.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>

#include "bands.hpp"

namespace gauntlet::picture {
namespace {

constexpr int kLeastNamesWidth = 124;
constexpr int kBandWidth = 860;
constexpr int kNarrowest = 560;
constexpr std::size_t kMostBands = 200;
constexpr int kLineHeight = 19;
constexpr std::string_view kInk = "222222";
constexpr std::string_view kFaintInk = "666666";

// Only a name that a user chose is long enough to be cut.
void add_lines(Still& still, const std::string& text, std::string_view ink = kInk, int left = 8,
               std::size_t most_lines = std::numeric_limits<std::size_t>::max()) {
  const int room = still.width - 2 * left;
  std::vector<std::string> lines = lines_within(text, room);
  if (lines.size() > most_lines) {
    lines.resize(most_lines);
    lines.back() += "...";
  }
  for (std::string& line : lines) {
    still.texts.push_back(
        {left, still.height + kLineHeight / 2, Still::Text::kStart, ink, std::move(line), room});
    still.height += kLineHeight;
  }
}

int width_of_names(const Scene& scene) {
  int width = 0;
  for (const auto& row : scene.rows) width = std::max(width, text_width(row.first) + 12);
  return width;
}

// The part of a convex polygon on one side of a vertical line.
std::vector<std::pair<int, int>> clipped(const std::vector<std::pair<int, int>>& points, int edge,
                                         int side) {
  std::vector<std::pair<int, int>> kept;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto [x0, y0] = points[i];
    const auto [x1, y1] = points[(i + 1) % points.size()];
    const bool inside = (x0 - edge) * side >= 0;
    if (inside) kept.emplace_back(x0, y0);
    if (inside != ((x1 - edge) * side >= 0))
      kept.emplace_back(edge, y0 + (y1 - y0) * (edge - x0) / (x1 - x0));
  }
  return kept;
}

bool reaches_the_end(const Scene& scene, RoundRange rounds) {
  return !scene.is_cut_short && rounds.last + 1 == scene.steps.size();
}

// The game as it stands after some rounds.
class Painter {
 public:
  Painter(const Scene& scene, RoundRange rounds) : scene_(scene), rounds_(rounds) {
    const std::size_t step = reaches_the_end(scene, rounds) ? rounds.last : rounds.last - 1;
    const int latest = scene.steps[rounds.last - 1].x;
    whole_ = {scene.steps[rounds.first - 1].x - 4,
              latest + 3 + least_room(scene.heading(rounds.last - 1))};
    for (const Shape& shape : scene.shapes) {
      if (shape.from > step || shape.until <= step || shape.x[2] <= whole_.left) continue;
      shapes_.push_back(&shape);
      whole_.right = std::max(whole_.right, shape.x[2]);
    }
  }

  [[nodiscard]] int span() const { return whole_.right - whole_.left; }
  [[nodiscard]] std::vector<Band> bands(int widest) const {
    return wrap(scene_, shapes_, whole_, widest);
  }

  void add_key(Still& still, int left) const {
    int x = left;
    for (const Look look : {kSet, kNewSet, kOptimum, kRunning, kCompleted, kLost}) {
      if (std::ranges::count(shapes_, look, &Shape::look) == 0) continue;
      const std::string name(kStyles[look].name);
      const int room = text_width(name) + 8;
      if (x + 26 + room > still.width) {
        x = left;
        still.height += kLineHeight;
      }
      const int top = still.height + 5;
      still.polygons.push_back(
          {look, {{x, top}, {x + 20, top}, {x + 20, top + 12}, {x, top + 12}}});
      still.texts.push_back({x + 26, top + 6, Still::Text::kStart, kFaintInk, name, room});
      x += 34 + room;
    }
    still.height += kLineHeight + 12;
  }

  // The band starts at `margin`, and is stretched by `percent`.
  void add_band(Still& still, Band band, int margin, int percent) const {
    const auto place = [&](int x) { return margin + (x - band.left) * percent / 100; };
    const int top = still.height;
    const int height = height_of(band);
    for (const auto& [name, y] : scene_.rows)
      still.texts.push_back({margin - 8, top + y, Still::Text::kEnd, kInk, name, margin - 8});
    for (std::size_t i = rounds_.first - 1; i < rounds_.last; ++i) {
      if (scene_.steps[i].x < band.left || scene_.steps[i].x >= band.right) continue;
      const int x = place(scene_.steps[i].x);
      const int next = i + 1 < rounds_.last ? place(scene_.steps[i + 1].x) : still.width;
      const int room = std::min(next, still.width) - x - 3;
      still.guides.push_back({x, top + 4, top + height - 8});
      if (2 * room < least_room(scene_.heading(i))) continue;
      still.texts.push_back(
          {x + 3, top + 10, Still::Text::kStart, kFaintInk, scene_.heading(i), room});
    }
    for (const Shape* shape : shapes_) {
      const auto [lower_left, lower_right, upper_right, upper_left] = shape->x;
      if (upper_right <= band.left || lower_left >= band.right) continue;
      const int upper = top + shape->top;
      const int lower = upper + shape->height;
      auto points = clipped(
          {{lower_left, lower}, {lower_right, lower}, {upper_right, upper}, {upper_left, upper}},
          band.left, 1);
      points = clipped(points, band.right, -1);
      for (auto& point : points) point.first = place(point.first);
      still.polygons.push_back({shape->look, std::move(points)});
      // A shape that a band's end cuts is labelled wherever there is room.
      const int from = std::max(shape->label_left(), band.left);
      const int to = std::min(shape->label_right(), band.right);
      if ((to - from) * std::max(percent, 100) < 100 * least_room(shape->label)) continue;
      still.texts.push_back({place((from + to) / 2), (upper + lower) / 2, Still::Text::kMiddle,
                             kStyles[shape->look].ink, shape->label, place(to) - place(from) - 2});
    }
    still.height += height;
  }

  [[nodiscard]] std::string tell_gap(Band gap) const {
    const auto number_at = [&](int x) {
      return scene_.skipped +
             (std::ranges::upper_bound(scene_.steps, x, {}, &Step::x) - scene_.steps.begin());
    };
    const std::string_view unit = scene_.steps[0].rule.empty() ? "step" : "round";
    const std::size_t before = number_at(gap.left - 1);
    const std::size_t last = std::min(number_at(gap.right - 1), scene_.skipped + rounds_.last);
    if (before >= last) return fmt::format("Left out: part of {} {}", unit, last);
    return fmt::format("Left out: from within {0} {1} to within {0} {2}", unit, before, last);
  }

 private:
  // The lanes at the bottom may be empty for most of a game.
  [[nodiscard]] int height_of(Band band) const {
    int lowest = scene_.rows.back().second + 10;
    for (const Shape* shape : shapes_) {
      if (shape->x[2] > band.left && shape->x[0] < band.right)
        lowest = std::max(lowest, shape->top + shape->height);
    }
    return std::min(lowest + 16, scene_.height);
  }

  const Scene& scene_;
  RoundRange rounds_;
  Band whole_{};
  std::vector<const Shape*> shapes_;
};

std::vector<Still> blank_stills(std::size_t bands, int width) {
  if (bands > kMostBands) {
    throw InputError(
        fmt::format("this picture would have {} bands, and the limit is {}. Draw a part with "
                    "'show --rounds FIRST..LAST', or all of it as .html",
                    bands, kMostBands));
  }
  std::vector<Still> blank(bands);
  for (Still& still : blank) still.width = width;
  return blank;
}

}  // namespace

std::vector<std::string> caption(const Scene& scene, RoundRange rounds) {
  const Step& last = scene.steps[rounds.last - 1];
  std::vector<std::string> lines{scene.title};
  if (!scene.bounds.empty()) lines.push_back(scene.bounds);
  if (reaches_the_end(scene, rounds)) {
    lines.insert(lines.end(), {scene.result, scene.gains});
  } else {
    lines.push_back(last.name + ". " + last.score);
  }
  lines.push_back(fmt::format("Time is not to scale. {}{}", scene.meaning_of_labels(),
                              last.rule.empty() ? " The numbers on top count the steps." : ""));
  return lines;
}

std::vector<Still> stills(const Scene& scene, RoundRange rounds) {
  constexpr std::size_t kMostLinesOfName = 2;
  const Painter painter(scene, rounds);
  const std::vector<Band> bands = painter.bands(kBandWidth);
  const int margin = std::max(kLeastNamesWidth, width_of_names(scene));
  std::vector<Still> result = blank_stills(
      bands.size(), margin + std::max(kNarrowest, std::min(painter.span(), kBandWidth) + 64));
  result[0].height = 6;
  const std::vector<std::string> lines = caption(scene, rounds);
  add_lines(result[0], lines.front(), kInk, 8, kMostLinesOfName);
  for (std::size_t i = 1; i < lines.size(); ++i)
    add_lines(result[0], lines[i], i + 1 == lines.size() ? kFaintInk : kInk);
  painter.add_key(result[0], 8);
  for (std::size_t i = 0; i < bands.size(); ++i) painter.add_band(result[i], bands[i], margin, 100);
  constexpr std::size_t kMostRulesListed = 8;
  for (std::size_t i = rounds.first - 1;
       i < rounds.last && rounds.last - rounds.first < kMostRulesListed; ++i) {
    const Step& round = scene.steps[i];
    if (!round.rule.empty())
      add_lines(result.back(), round.name + ": " + round.rule, kInk, 8, kMostLinesOfName);
  }
  result.back().height += 6;
  return result;
}

std::vector<Still> figure_stills(const Scene& scene, RoundRange rounds, int width,
                                 std::optional<int> most_height) {
  constexpr int kTightestPercent = 85;  // which labels still fit, and may save a band
  constexpr int kLoosestPercent = 300;
  const int margin = std::min(width_of_names(scene), width / 2);
  const int room = width - margin - 1;

  const Painter painter(scene, rounds);
  std::vector<Band> bands = painter.bands(room * 100 / kTightestPercent);
  const auto most_bands = most_height
                              ? static_cast<std::size_t>(std::max(2, *most_height / scene.height))
                              : bands.size();
  const std::size_t head = most_bands / 2;
  std::optional<Band> gap;
  if (bands.size() > most_bands) {
    const auto first = bands.begin() + static_cast<std::ptrdiff_t>(head);
    const auto tail = bands.end() - static_cast<std::ptrdiff_t>(most_bands - head);
    gap = {first->left, tail->left};
    bands.erase(first, tail);
  }
  int percent = kLoosestPercent;
  for (const Band& band : bands) percent = std::min(percent, 100 * room / (band.right - band.left));

  std::vector<Still> result = blank_stills(bands.size(), width);
  if (!scene.bounds.empty()) add_lines(result[0], scene.bounds, kInk, 1);
  painter.add_key(result[0], 1);
  result[0].height -= 6;
  for (std::size_t i = 0; i < bands.size(); ++i) {
    if (gap && i == head) {
      result[i].texts.push_back({margin + room / 2, kLineHeight / 2, Still::Text::kMiddle, kInk,
                                 painter.tell_gap(*gap), room});
      result[i].height += kLineHeight + 8;
    }
    painter.add_band(result[i], bands[i], margin, percent);
  }
  return result;
}

}  // namespace gauntlet::picture
