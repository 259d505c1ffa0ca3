// A line chart as SVG. Its doubles only place marks.
#pragma once

#include <string>
#include <vector>

namespace gauntlet {

struct Series {
  std::string name;
  std::vector<std::pair<double, double>> points;
  bool is_bound = false;  // drawn as a dashed line without marks, and cut off at the frame
};

struct Plot {
  std::string title;
  std::string x_name;
  bool logarithmic_x = false;
  std::vector<Series> series;
};

inline constexpr std::size_t kMostSeries = 7;  // that are not bounds: one for each colour

// Empty if no series has a point to mark.
std::string plot_svg(const Plot& plot);

}  // namespace gauntlet
