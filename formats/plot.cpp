#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/markup.hpp>
#include <gauntlet/formats/plot.hpp>
#include <gauntlet/formats/plot_axis.hpp>
#include <gauntlet/formats/text_width.hpp>

namespace gauntlet {
namespace {

constexpr int kFrameHeight = 258;
constexpr int kLinePitch = 20;
constexpr int kKeyIndent = 50;
constexpr double kTouching = 3;  // marks or lines that are nearer would hide each other
constexpr std::size_t kMostLargeMarks = 40;

// Okabe and Ito's colours, each with a mark of its own for print.
constexpr std::array<std::pair<const char*, const char*>, kMostSeries> kLooks{{
    {"#0072B2", "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0"},
    {"#D55E00", "m-3.5-3.5h7v7h-7z"},
    {"#009E73", "m0-5l4.5 8h-9z"},
    {"#CC79A7", "m0-5l5 5l-5 5l-5-5z"},
    {"#E69F00", "m0 5l4.5-8h-9z"},
    {"#56B4E9", "m-5 0l2.5-4h5l2.5 4l-2.5 4h-5z"},
    {"#000000", "m5 0l-8 4.5v-9z"},
}};
constexpr std::array kDashes{"10 5", "4 4", "14 4 4 4"};

std::string text_at(double x, double y, const char* anchor, const std::string& text) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor,
                     xml_text(text));
}

std::string halo_at(double x, double y, int radius) {
  return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="#F0E442" stroke="#222"/>)", x,
                     y, radius);
}

struct Spot {
  double x = 0;
  double y = 0;  // not finite at a break in the line
  PointLabel label;
};

// A series on the page, from left to right.
struct Curve {
  const Series* series = nullptr;
  std::size_t nth = 0;  // among the bounds, or among the others
  std::vector<Spot> spots;

  [[nodiscard]] bool has_spot_near(const Spot& spot) const {
    const auto first = std::ranges::lower_bound(spots, spot.x - kTouching, {}, &Spot::x);
    const auto last = std::ranges::upper_bound(spots, spot.x + kTouching, {}, &Spot::x);
    return std::any_of(first, last,
                       [&](const Spot& own) { return std::fabs(own.y - spot.y) < kTouching; });
  }

  [[nodiscard]] std::string line(const std::string& path, std::size_t turn = 0,
                                 std::size_t turns = 1) const {
    if (series->is_bound) {
      return fmt::format(
          R"(<path d="{}" fill="none" stroke="#bbb" stroke-width="5" stroke-dasharray="{}"/>)",
          path, kDashes.at(nth % kDashes.size()));
    }
    const std::string dashes = turns == 1 ? ""
                                          : fmt::format(R"( stroke-dasharray="0 {} 7 {}")",
                                                        7 * turn, 7 * (turns - turn - 1));
    return fmt::format(R"(<path class="curve" d="{}" fill="none" stroke="{}" stroke-width="2"{}/>)",
                       path, kLooks.at(nth % kLooks.size()).first, dashes);
  }

  [[nodiscard]] std::string mark(double x, double y, double size) const {
    const auto& [colour, shape] = kLooks.at(nth % kLooks.size());
    return fmt::format(
        R"svg(<path transform="translate({:.1f} {:.1f})scale({:.2f})" d="M0 0{}" )svg"
        R"(fill="#fff" stroke="{}" stroke-width="{:.2f}"/>)",
        x, y, size, shape, colour, 1.5 / size);
  }
};

// Where curves run together, they take turns along the line.
std::string lines_of(const Curve& curve, std::span<const Curve> rivals) {
  std::string svg;
  std::string path;
  std::pair<std::size_t, std::size_t> turn_of_path;
  const auto end_path = [&] {
    if (!path.empty()) svg += curve.line(path, turn_of_path.first, turn_of_path.second) + "\n";
    path.clear();
  };
  for (std::size_t i = 1; i < curve.spots.size(); ++i) {
    const Spot& from = curve.spots[i - 1];
    const Spot& to = curve.spots[i];
    if (!std::isfinite(from.y + to.y)) {
      end_path();
      continue;
    }
    std::pair<std::size_t, std::size_t> turn{0, 1};
    for (const Curve& other : rivals) {
      if (&other == &curve || !other.has_spot_near(from) || !other.has_spot_near(to)) continue;
      turn.first += other.nth < curve.nth ? 1 : 0;
      ++turn.second;
    }
    if (turn != turn_of_path) end_path();
    turn_of_path = turn;
    if (path.empty()) path = fmt::format("M{:.1f} {:.1f}", from.x, from.y);
    path += fmt::format("L{:.1f} {:.1f}", to.x, to.y);
  }
  end_path();
  return svg;
}

// A mark grows for each one that will be drawn over it, so all can be seen and pointed at.
std::string marks_of(const Curve& curve, std::span<const Curve> later) {
  const double usual = curve.spots.size() > kMostLargeMarks ? 0.5 : 0.9;
  std::string svg;
  for (const Spot& spot : curve.spots) {
    if (!std::isfinite(spot.y)) continue;
    const auto over =
        std::ranges::count_if(later, [&](const Curve& other) { return other.has_spot_near(spot); });
    const auto& [text, link] = spot.label;
    svg += fmt::format(
        "<{0} class=\"point\"{1}><title>{2}</title>{3}</{0}>\n", link.empty() ? "g" : "a",
        link.empty() ? "" : " href=\"" + xml_text(link) + "\"", xml_text(text),
        curve.mark(spot.x, spot.y, usual * (1 + std::pow(static_cast<double>(over), 0.7))));
  }
  return svg;
}

bool has_place(const Plot& plot, double x) {
  return std::isfinite(x) && (!plot.logarithmic_x || x > 0);
}

class Chart {
 public:
  Chart(const Plot& plot, const PlotAxis& x, const PlotAxis& y)
      : plot_(plot),
        x_(x),
        y_(y),
        title_(lines_within(printable(plot.title), plot.width - 8)),
        top_(kLinePitch * static_cast<int>(title_.size()) + 14),
        bottom_(top_ + kFrameHeight),
        left_(28 + widest(y.ticks(8))),
        right_(plot.width - 32) {}

  [[nodiscard]] std::string svg() const {
    std::vector<Curve> results;
    std::vector<Curve> bounds;
    for (const Series& series : plot_.series) {
      std::vector<Curve>& kind = series.is_bound ? bounds : results;
      Curve curve{&series, kind.size(), spots_of(series)};
      if (std::ranges::any_of(curve.spots, [](const Spot& spot) { return std::isfinite(spot.y); }))
        kind.push_back(std::move(curve));
    }
    std::string drawing;
    for (const Curve& curve : bounds) drawing += lines_of(curve, {});
    drawing =
        fmt::format(R"(<svg y="{0}" width="{1}" height="{2}" viewBox="0 {0} {1} {2}">{3}</svg>)",
                    top_, plot_.width, kFrameHeight, drawing);
    if (const auto& it = plot_.highlight) {
      drawing +=
          fmt::format(R"(<path d="M{:.1f} {}V{:.1f}" stroke="#222" stroke-dasharray="2 3"/>)",
                      across(it->x), bottom_, up(it->y)) +
          fmt::format(R"(<g class="highlight">{}</g>)", halo_at(across(it->x), up(it->y), 13));
    }
    for (const Curve& curve : results) drawing += lines_of(curve, results);
    for (const Curve& curve : results)
      drawing += marks_of(curve, std::span(results).subspan(curve.nth + 1));

    int height = bottom_ + 58;
    for (const Curve& curve : results) drawing += key_entry(curve, height);
    for (const Curve& curve : bounds) drawing += key_entry(curve, height);
    if (plot_.highlight) {
      drawing += halo_at(kKeyIndent - 23, height, 7);
      drawing += key_text(plot_.highlight->name, height);
    }
    return fmt::format(
        R"(<svg width="{0}" height="{1}" viewBox="0 0 {0} {1}" role="group" aria-label="{2}">{3}{4}</svg>)",
        plot_.width, height, xml_text(plot_.title), frame(), drawing);
  }

 private:
  static int widest(const std::vector<PlotAxis::Tick>& ticks) {
    int width = 0;
    for (const auto& tick : ticks) width = std::max(width, text_width(tick.label));
    return width;
  }

  [[nodiscard]] double across(double value) const {
    return left_ + (right_ - left_) * x_.share(value);
  }
  [[nodiscard]] double up(double value) const { return bottom_ - kFrameHeight * y_.share(value); }

  // Of points that fall on one pixel in a row, the first stands for all.
  [[nodiscard]] std::vector<Spot> spots_of(const Series& series) const {
    std::vector<Spot> spots;
    for (std::size_t i = 0; i < series.points.size(); ++i) {
      const auto [x, y] = series.points[i];
      if (!has_place(plot_, x)) continue;
      spots.push_back({across(x), std::isfinite(y) ? up(y) : y,
                       series.is_bound ? PointLabel() : series.labels.at(i)});
    }
    std::ranges::stable_sort(spots, {}, &Spot::x);
    const auto on_one_pixel = [](const Spot& a, const Spot& b) {
      return std::round(a.x) == std::round(b.x) && std::round(a.y) == std::round(b.y);
    };
    spots.erase(std::unique(spots.begin(), spots.end(), on_one_pixel), spots.end());
    return spots;
  }

  // As many as have room for their labels.
  [[nodiscard]] std::vector<PlotAxis::Tick> x_ticks() const {
    for (int most = 10;; --most) {
      std::vector<PlotAxis::Tick> ticks = x_.ticks(most);
      const double needed = widest(ticks) + 8;
      const auto crowded = [&](const PlotAxis::Tick& a, const PlotAxis::Tick& b) {
        return across(b.value) - across(a.value) < needed;
      };
      if (most == 3 || std::ranges::adjacent_find(ticks, crowded) == ticks.end()) return ticks;
    }
  }

  [[nodiscard]] std::string frame() const {
    std::string svg;
    int baseline = -2;
    for (const std::string& line : title_) svg += text_at(4, baseline += kLinePitch, "start", line);
    svg += "<g class=\"y-ticks\">";
    for (const auto& [value, label] : y_.ticks(8)) {
      svg +=
          fmt::format(R"(<path d="M{} {:.1f}H{}" stroke="#e4e4e4"/>)", left_, up(value), right_) +
          text_at(left_ - 6, up(value) + 4, "end", label);
    }
    svg += "</g><g class=\"x-ticks\">";
    for (const auto& [value, label] : x_ticks()) {
      const double half = text_width(label) / 2.0;
      svg += fmt::format(R"(<path d="M{:.1f} {}v5" stroke="#666"/>)", across(value), bottom_) +
             text_at(std::clamp(across(value), half, plot_.width - half), bottom_ + 19, "middle",
                     label);
    }
    return svg +
           fmt::format(R"(</g><path d="M{} {}V{}H{}" fill="none" stroke="#666"/>)", left_, top_,
                       bottom_, right_) +
           text_at((left_ + right_) / 2.0, bottom_ + 39, "middle", plot_.x_name) +
           fmt::format(R"svg(<g transform="rotate(-90)">{}</g>)svg",
                       text_at(-(top_ + bottom_) / 2.0, 15, "middle", plot_.y_name));
  }

  // These move `row` down past what they draw.
  std::string key_entry(const Curve& curve, int& row) const {
    std::string svg = curve.line(fmt::format("M{} {}h30", kKeyIndent - 38, row));
    if (!curve.series->is_bound) svg += curve.mark(kKeyIndent - 23, row, 0.9);
    return svg + key_text(curve.series->name, row);
  }
  std::string key_text(const std::string& name, int& row) const {
    std::string svg;
    for (const std::string& line : lines_within(printable(name), plot_.width - kKeyIndent - 4)) {
      svg += text_at(kKeyIndent, row + 4, "start", line);
      row += kLinePitch;
    }
    return svg;
  }

  const Plot& plot_;
  PlotAxis x_;
  PlotAxis y_;
  std::vector<std::string> title_;
  int top_;
  int bottom_;
  int left_;
  int right_;
};

}  // namespace

std::string plot_svg(const Plot& plot) {
  std::vector<double> xs;
  std::vector<double> ys;
  std::vector<double> bounds;
  for (const Series& series : plot.series) {
    for (const auto& [x, y] : series.points) {
      if (!has_place(plot, x) || !std::isfinite(y)) continue;
      if (!series.is_bound) xs.push_back(x);
      (series.is_bound ? bounds : ys).push_back(y);
    }
  }
  if (xs.empty()) return "";
  // A bound far above the results would flatten them, and so would one result far above the rest.
  const double ceiling = 2.5 * std::ranges::max(ys);
  for (const double bound : bounds) ys.push_back(std::min(bound, ceiling));
  const auto [least, greatest] = std::ranges::minmax(ys);
  const bool logarithmic_y = least > 0 && greatest > 20 * least;
  return Chart(plot, {xs, plot.logarithmic_x, 1e-9}, {ys, logarithmic_y, 1e-3}).svg();
}

}  // namespace gauntlet
