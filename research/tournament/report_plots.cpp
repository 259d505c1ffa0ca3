// The plots of a report: the ratio against each swept parameter, and against delta.
#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include <gauntlet/engine/number/numeral.hpp>
#include <gauntlet/formats/plot.hpp>
#include <gauntlet/research/tournament/ranking_table.hpp>
#include <gauntlet/research/tournament/report.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

constexpr std::size_t kMostPlots = 60;

// Keeps its entries in the order of their first use.
template <class Value>
class ByName {
 public:
  Value& operator[](const std::string& name) {
    const auto [place, is_new] = places_.try_emplace(name, entries_.size());
    if (is_new) entries_.emplace_back(name, Value());
    return entries_[place->second].second;
  }
  [[nodiscard]] const auto& entries() const { return entries_; }

 private:
  std::vector<std::pair<std::string, Value>> entries_;
  std::map<std::string, std::size_t> places_;
};

struct Reading {
  double height = NAN;  // where no game was finished
  PointLabel label;
};

// A plot while its points are gathered.
struct Sketch {
  std::string x_name;
  ByName<std::map<Number, Reading>> results;
  ByName<std::map<Number, Reading>> bounds;
};

void keep_higher(Reading& kept, Reading other) {
  if (std::isnan(kept.height) || other.height > kept.height) kept = std::move(other);
}

Reading reading_of(const Standing& standing, const Pictured& pictured) {
  const auto& [number, pairing, outcome, known_ratio] = standing;
  if (!outcome.has_game()) return {};
  if (outcome.unbounded || !outcome.ratio().finite()) return {HUGE_VAL, {}};
  return {outcome.ratio().finite()->to_double(),
          {fmt::format("{} against {}: ratio {} in game {}", pairing.player.spec,
                       tell_opponent(pairing), numeral(outcome.ratio()), number),
           pictured.contains(number) ? picture_path(number) : ""}};
}

// The deltas of one adversary would give nearly the same curve, so only the worst is drawn.
void add_by_parameter(Sketch& sketch, const Standing& standing, const Reading& reading) {
  const auto& [number, pairing, outcome, known_ratio] = standing;
  const Number& x = pairing.player.value;
  sketch.x_name = pairing.player.parameter;
  keep_higher(sketch.results["forced by " + pairing.adversary][x], reading);
  if (pairing.adversary == kRatio) {
    Reading& upper = sketch.results["proved upper bound"][x];
    if (outcome.upper) {
      upper = {outcome.upper->to_double(),
               {pairing.player.spec + ": " + tell_proved_upper(outcome), reading.label.link}};
    }
  }
  if (known_ratio)
    sketch.bounds["known worst case on equal lengths"][x].height = known_ratio->to_double();
  if (outcome.target)
    keep_higher(sketch.bounds["highest target of the adversaries"][x],
                {outcome.target->to_double(), {}});
}

void add_by_delta(Sketch& sketch, const Standing& standing, const Reading& reading) {
  const auto& [number, pairing, outcome, known_ratio] = standing;
  sketch.x_name = "delta";
  sketch.results[pairing.player.spec][*pairing.delta] = reading;
  if (!outcome.target) return;
  double& least = sketch.bounds["the adversary's lowest target"][*pairing.delta].height;
  least = std::fmin(least, outcome.target->to_double());
}

std::vector<Series> series_of(const ByName<std::map<Number, Reading>>& lines, bool are_bounds) {
  std::vector<Series> all;
  for (const auto& [name, readings] : lines.entries()) {
    Series series{name, {}, are_bounds};
    std::size_t shown = 0;
    for (const auto& [x, reading] : readings) {
      series.points.emplace_back(x.to_double(), reading.height);
      series.labels.push_back(reading.label);
      shown += std::isfinite(reading.height) ? 1 : 0;
    }
    if (shown > 0 && readings.size() > 1) all.push_back(std::move(series));
  }
  return all;
}

// A plot with more series than colours is drawn as several, of about one size.
void add_figures(const ByName<Sketch>& sketches, bool logarithmic_x,
                 std::vector<std::string>& figures) {
  for (const auto& [title, sketch] : sketches.entries()) {
    const std::vector<Series> results = series_of(sketch.results, false);
    const std::size_t parts = (results.size() + kMostSeries - 1) / kMostSeries;
    for (std::size_t part = 0; part < parts && figures.size() <= kMostPlots; ++part) {
      const auto start = [&](std::size_t nth) {
        return results.data() + nth * results.size() / parts;
      };
      Plot plot{title + (parts > 1 ? fmt::format(" ({} of {})", part + 1, parts) : ""),
                sketch.x_name,
                logarithmic_x,
                {start(part), start(part + 1)}};
      std::ranges::move(series_of(sketch.bounds, true), std::back_inserter(plot.series));
      const std::string svg = plot_svg(plot);
      if (!svg.empty()) figures.push_back("<figure>" + svg + "</figure>\n");
    }
  }
}

}  // namespace

std::string plots_html(const std::vector<Standing>& standings, const Pictured& pictured) {
  ByName<Sketch> by_parameter;
  ByName<Sketch> by_delta;
  for (const Standing& standing : standings) {
    const Pairing& pairing = standing.pairing;
    const Reading reading = reading_of(standing, pictured);
    if (!pairing.player.family.empty())
      add_by_parameter(by_parameter["Ratio of " + pairing.player.family], standing, reading);
    if (pairing.delta && (standing.outcome.target || !standing.outcome.has_game()))
      add_by_delta(by_delta["Ratio forced by " + pairing.adversary], standing, reading);
  }
  std::vector<std::string> figures;
  add_figures(by_parameter, false, figures);
  add_figures(by_delta, true, figures);
  std::string note =
      figures.empty()
          ? "Plots need a range of a parameter, or several deltas."
          : "Point at a mark to read it, and click it to see its game. Against a parameter, an "
            "adversary's mark is its best game over all deltas. Curves that coincide take turns, "
            "and their marks are nested. Unbounded ratios and failed games have no mark.";
  if (figures.size() > kMostPlots)
    note += fmt::format(" Only the first {} plots are drawn.", kMostPlots);
  figures.resize(std::min(figures.size(), kMostPlots));
  return "<h2>Plots</h2>\n<p class=\"note\">" + note + "</p>\n" +
         join(figures, std::identity(), "");
}

}  // namespace gauntlet
