#include "curves.hpp"

#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include <gauntlet/formats/markup.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/formats/plot.hpp>
#include <gauntlet/formats/text_width.hpp>
#include <gauntlet/research/ratio/proved_bounds.hpp>
#include <gauntlet/research/tuning/ranges.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

// Higher bounds would flatten the rest.
constexpr int kHighestMultipleDrawn = 5;
// Shrunk to a phone, its text can still be read.
constexpr int kCurvesWidth = 440;
constexpr double kBreak = std::numeric_limits<double>::infinity();

// Of a dismissed candidate, whose neighbours' upper bounds would otherwise be joined beneath it.
bool rises_above_the_line(const TunedPlayer& one, const std::vector<TunedPlayer>& line,
                          std::size_t range) {
  std::optional<Number> left;
  for (const TunedPlayer& other : line) {
    if (!other.upper) continue;
    if (other.values[range] > one.values[range])
      return left && one.lower > max(*left, *other.upper);
    left = other.upper;
  }
  return false;
}

std::string tell_candidate(const TunedPlayer& one) {
  const std::string lower = "at least " + numeral(one.lower);
  if (!one.upper) return fmt::format("{}: {}; no upper bound was proved", one.player, lower);
  return fmt::format("{}: at most {} on {} (proved), and {}", one.player, upper_numeral(*one.upper),
                     one.holds_for, lower);
}

std::string tell_best_bounds(const Tuning& result) {
  return tell_proved(bounding::proved_bounds(result.bounds), result.bounds.lower());
}

Plot plot_along(const Tuning& result, std::size_t range) {
  const TunedPlayer& best = result.best;
  Series upper{"at most (proved)", {}};
  Series lower{"at least (drawn over the upper bound where they meet)", {}};
  Series dismissed{"at least (dismissed early)", {}};
  const auto add = [&](Series& series, const TunedPlayer& one, const std::optional<Number>& bound) {
    const bool is_drawn = bound && Ratio(*bound, kHighestMultipleDrawn) <=
                                       (best.upper ? Ratio(*best.upper, 1) : best.lower);
    series.points.emplace_back(one.values[range].to_double(),
                               is_drawn ? bound->to_double() : kBreak);
    series.labels.push_back({tell_candidate(one)});
  };
  std::vector<TunedPlayer> line = result.tried;
  line.insert(line.end(), result.failed.begin(), result.failed.end());
  std::erase_if(line, [&](const TunedPlayer& one) {
    return !tuning::are_in_line(one.values, best.values, range);
  });
  std::ranges::sort(line, {}, &TunedPlayer::values);
  std::size_t examined = 0;
  for (const TunedPlayer& one : line) {
    if (one.unbounded || !one.error.empty()) {
      for (Series* series : {&upper, &lower, &dismissed}) add(*series, one, std::nullopt);
    } else if (one.dismissed) {
      add(dismissed, one, one.lower.finite());
      if (rises_above_the_line(one, line, range)) add(upper, one, std::nullopt);
    } else {
      ++examined;
      add(upper, one, one.upper);
      add(lower, one, one.lower.finite());
    }
  }
  // Those are loose, and help only if time ran out before the curve.
  if (examined >= 5) dismissed.points.clear();
  std::string title = "Ratio against " + result.parameters[range];
  for (std::size_t i = 0; i < best.values.size(); ++i) {
    if (i != range) title += fmt::format(", {} = {}", result.parameters[i], best.values[i].str());
  }
  Plot plot{title, result.parameters[range], false, {upper, lower, dismissed}};
  plot.width = kCurvesWidth;
  const std::optional<Number> height = best.upper ? best.upper : best.lower.finite();
  if (height && !best.unbounded) {
    plot.highlight = {
        best.values[range].to_double(), height->to_double(),
        fmt::format("the best found: {} = {}", plot.x_name, best.values[range].str())};
  }
  return plot;
}

// Of the outermost element.
int height_of_svg(const std::string& svg) {
  constexpr std::string_view kAttribute = " height=\"";
  return std::stoi(svg.substr(svg.find(kAttribute) + kAttribute.size()));
}

std::string stacked_svg(const Tuning& result, const std::vector<std::string>& plots) {
  std::string body;
  int height = 0;
  const auto add_text = [&](const std::string& text) {
    for (const std::string& line : lines_within(printable(text), kCurvesWidth - 8))
      body += fmt::format("<text x=\"4\" y=\"{}\">{}</text>\n", height += 18, xml_text(line));
  };
  add_text("The best found is " + result.best.player + ".");
  add_text(tell_best_bounds(result));
  if (plots.empty()) add_text("There is no finite ratio to draw.");
  height += 12;
  for (const std::string& plot : plots) {
    body += fmt::format("<g transform=\"translate(0 {})\">{}</g>\n", height, plot);
    height += height_of_svg(plot);
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
      R"(font-family="sans-serif" font-size="12"><rect width="{0}" height="{1}" fill="#fff"/>)"
      "\n{2}</svg>\n",
      kCurvesWidth, height, body);
}

std::string tuning_page(const Tuning& result, const std::vector<std::string>& plots) {
  std::string body =
      fmt::format("<p>The best found is <code>{}</code>.</p>\n<p id=\"bounds\">{}</p>\n",
                  html_text(result.best.player), html_text(tell_best_bounds(result)));
  for (const std::string& note : result.notes) body += "<p>" + html_text(note) + "</p>\n";
  for (const std::string& plot : plots) body += "<figure>" + plot + "</figure>\n";
  body += fmt::format(
      "\n<p>Only the marks were computed: point at one to read its bounds. A line breaks at "
      "candidates that failed or are "
      "unbounded, and at bounds of over {} times the best.</p>",
      kHighestMultipleDrawn);
  return html_page("Tuning " + result.spec, body, "");
}

}  // namespace

void check_curves_format(const std::filesystem::path& file) {
  const std::string ending = lower_case(file.extension().string());
  if (ending != ".html" && ending != ".svg") {
    throw InputError(fmt::format("the curves are drawn as .html or .svg, and {} is neither",
                                 quote(file.string())));
  }
}

std::string draw_tuning(const Tuning& result, const std::filesystem::path& file) {
  check_curves_format(file);
  std::vector<std::string> plots;
  for (std::size_t i = 0; i < result.parameters.size(); ++i)
    plots.push_back(plot_svg(plot_along(result, i)));
  std::erase(plots, "");
  return lower_case(file.extension().string()) == ".svg" ? stacked_svg(result, plots)
                                                         : tuning_page(result, plots);
}

}  // namespace gauntlet
