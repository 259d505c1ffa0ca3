// A line chart as SVG. Its doubles only place marks.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace gauntlet {

// What a point says under the pointer, and where a click on it leads, if anywhere.
struct PointLabel {
  std::string text;
  std::string link{};
};

struct Series {
  std::string name;
  // A point whose height is not finite leaves a break in the line.
  std::vector<std::pair<double, double>> points;
  bool is_bound = false;  // drawn as a dashed line without marks, and cut off at the frame
  // One for each point, unless it is a bound. Only the caller knows which way to round.
  std::vector<PointLabel> labels{};
};

// A point to single out, and its name in the key.
struct Highlight {
  double x = 0;
  double y = 0;
  std::string name;
};

struct Plot {
  std::string title;
  std::string x_name;
  bool logarithmic_x = false;
  std::vector<Series> series;
  std::string y_name = "ratio";
  std::optional<Highlight> highlight{};
  int width = 600;
};

inline constexpr std::size_t kMostSeries = 7;  // that are not bounds: one for each colour

// Empty if no series has a point to mark.
std::string plot_svg(const Plot& plot);

}  // namespace gauntlet
