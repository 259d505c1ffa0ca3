#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/formats/text_width.hpp>
#include <gauntlet/support/text.hpp>

#include "account.hpp"

namespace gauntlet::picture {
namespace {

constexpr int kMargin = 12;
constexpr int kHeaderHeight = 24;
constexpr int kLabelDigits = 3;
constexpr int kLeastGap = 9;
constexpr int kBarHeight = 20;
constexpr int kSetHeight = 34;
constexpr int kRowGap = 6;
constexpr int kGroupGap = 10;
// With more lanes than this above them, the schedulers would start below the fold.
constexpr std::size_t kMostLanesOnTop = 5;

using Corners = std::array<Number, 4>;

class Composer {
 public:
  Composer(const Game& game, const std::optional<RoundRange>& excerpt)
      : game_(game), timeline_(game, excerpt) {}

  Scene compose(int comfortable_width) {
    const std::string players = printable(game_.player);
    scene_.title = game_.target ? printable(game_.adversary) + " against " + players : players;
    scene_.result = tell_result();
    weights_ = Numerals(weights_drawn(), kLabelDigits);
    scene_.has_jobs = timeline_.has_jobs;
    scene_.gains = timeline_.gains;
    scene_.steps = timeline_.steps;
    scene_.skipped = timeline_.skipped;
    scene_.played = timeline_.played;
    scene_.is_cut_short = timeline_.is_cut_short;
    for (std::size_t i = 0; i < scene_.steps.size(); ++i)
      scene_.steps[i].detail = add_detail(timeline_.scores[i]);

    const std::vector<Release> releases = group_releases();
    scene_.height = kHeaderHeight;
    if (lanes_ <= kMostLanesOnTop) add_releases(releases);
    add_optimum();
    for (std::size_t branch = 0; branch < timeline_.branches.size(); ++branch) add_branch(branch);
    scene_.height += kGroupGap;
    if (lanes_ > kMostLanesOnTop) add_releases(releases);
    place_columns(comfortable_width);
    return std::move(scene_);
  }

 private:
  struct Release {
    Offer first;
    Offer last;
    std::size_t lane;
  };

  [[nodiscard]] std::string tell_result() const {
    const Ratio ratio = game_.ratio();
    if (!game_.target) return "Ratio " + numeral_and_exact(ratio) + " on this instance";
    const Numerals write({ratio.finite().value_or(0), *game_.target});
    const bool is_near = write(ratio) != numeral(ratio);
    return fmt::format("Ratio {}; target {}", is_near ? write(ratio) : numeral_and_exact(ratio),
                       write(*game_.target));
  }

  [[nodiscard]] std::vector<Number> weights_drawn() const {
    std::vector<Number> weights;
    for (const auto& [first, last] : timeline_.releases)
      weights.insert(weights.end(), {first.weight, last.weight});
    for (const Tenure& tenure : timeline_.optimum) weights.push_back(tenure.run.offer.weight);
    for (const std::vector<Run>& runs : timeline_.branches) {
      for (const Run& run : runs) weights.push_back(run.offer.weight);
    }
    return weights;
  }

  // A job may start long after its release, so its place does not say which one it is.
  [[nodiscard]] std::string label_of(const Offer& offer) const {
    return (scene_.has_jobs ? fmt::format("job {}: ", offer.id) : "") + weights_(offer.weight);
  }

  [[nodiscard]] std::string label_of_many(const Offer& first, const Offer& last,
                                          bool is_in_turn) const {
    const bool are_equal = first.weight == last.weight;
    return (is_in_turn || are_equal ? grouped(last.id - first.id + 1) + " of " : "") +
           weights_(first.weight) + (are_equal ? "" : " to " + weights_(last.weight));
  }

  std::vector<Release> group_releases() {
    std::vector<Release> releases;
    std::multimap<Number, std::size_t> busy_until;
    std::set<std::size_t> free_lanes;
    for (const auto& [first, last] : timeline_.releases) {
      while (!busy_until.empty() && busy_until.begin()->first <= first.release)
        free_lanes.insert(busy_until.extract(busy_until.begin()).mapped());
      const std::size_t lane =
          free_lanes.empty() ? lanes_++ : free_lanes.extract(free_lanes.begin()).value();
      busy_until.emplace(last.deadline, lane);
      releases.push_back({first, last, lane});
    }
    return releases;
  }

  void add_releases(const std::vector<Release>& releases) {
    const bool has_sets =
        std::ranges::any_of(releases, [](const Release& it) { return it.first.id != it.last.id; });
    const int pitch = (has_sets ? kSetHeight : kBarHeight) + kRowGap;
    scene_.rows.emplace_back("Released", scene_.height + (pitch - kRowGap) / 2);
    for (const auto& [first, last, lane] : releases) {
      const bool single = first.id == last.id;
      Shape shape;
      shape.height = single ? kBarHeight : kSetHeight;
      shape.top =
          scene_.height + static_cast<int>(lane) * pitch + (pitch - kRowGap - shape.height) / 2;
      // Only what overlaps leans. Intervals that come in turn make one bar.
      const bool is_in_turn = !single && first.deadline <= last.release;
      shape.label = single ? label_of(first) : label_of_many(first, last, is_in_turn);
      if (has_slack(first)) shape.label += ", length " + numeral(first.length, kLabelDigits);
      shape.detail = add_detail(
          single ? detail_of(first)
                 : Detail{{"intervals", last.id - first.id + 1},
                          {"lightest", first.weight},
                          {"heaviest", last.weight},
                          {"first release", first.release},
                          {"last release", last.release},
                          {first.length == last.length ? "length" : "first length", first.length}});
      const Corners corners =
          is_in_turn ? Corners{first.release, last.deadline, last.deadline, first.release}
                     : Corners{first.release, first.deadline, last.deadline, last.release};
      const std::size_t step = timeline_.step_of(last.release);
      const std::size_t old_from = last.release < timeline_.openings.front() ? 0 : step + 1;
      add(shape, kNewSet, corners, step, old_from);
      add(shape, kSet, corners, old_from, scene_.steps.size());
    }
    scene_.height += static_cast<int>(lanes_) * pitch + kGroupGap;
  }

  void add_optimum() {
    for (const auto& [run, from, until] : timeline_.optimum) {
      add(bar_of(run), kOptimum, {run.start, run.end, run.end, run.start}, from, until);
    }
    end_row("Optimum");
    scene_.height += kGroupGap;
  }

  void add_branch(std::size_t branch) {
    for (const Run& run : timeline_.branches[branch]) {
      const Shape bar = bar_of(run);
      std::size_t decided = timeline_.step_of(run.stop);
      if (scene_.is_cut_short && decided + 1 == scene_.steps.size()) ++decided;
      add(bar, kRunning, {run.start, run.end, run.end, run.start}, timeline_.step_of(run.start),
          decided);
      add(bar, run.is_lost() ? kLost : kCompleted, {run.start, run.stop, run.stop, run.start},
          decided, scene_.steps.size());
    }
    end_row(name_of_row(game_.score.probabilities, branch));
  }

  void end_row(std::string name) {
    scene_.rows.emplace_back(std::move(name), scene_.height + kBarHeight / 2);
    scene_.height += kBarHeight + kRowGap;
  }

  static Detail detail_of(const Offer& offer) {
    return {{"id", offer.id},
            {"weight", offer.weight},
            {"release", offer.release},
            {"deadline", offer.deadline},
            {"length", offer.length}};
  }

  Shape bar_of(const Run& run) {
    Detail detail = detail_of(run.offer);
    if (run.start != run.offer.release) detail.emplace_back("started at", run.start);
    Shape bar;
    bar.top = scene_.height;
    bar.height = kBarHeight;
    bar.label = label_of(run.offer);
    bar.detail = add_detail(std::move(detail));
    return bar;
  }

  std::size_t add_detail(Detail detail) {
    scene_.details.push_back(std::move(detail));
    return scene_.details.size() - 1;
  }

  void add(Shape shape, Look look, const Corners& corners, std::size_t from, std::size_t until) {
    if (from >= until) return;
    std::tie(shape.look, shape.from, shape.until) = std::tie(look, from, until);
    scene_.shapes.push_back(std::move(shape));
    corners_.push_back(corners);
  }

  void place_columns(int comfortable_width) {
    struct Column {
      int x = 0;
      std::vector<std::pair<const Column*, int>> needs;  // to be this far right of an earlier one
    };
    std::map<Number, Column> columns;
    const auto room_for = [](const std::string& text) { return text_width(text) + 12; };
    for (std::size_t i = 0; i < corners_.size(); ++i) {
      throw_if_interrupted();
      const auto& [lower_left, lower_right, upper_right, upper_left] = corners_[i];
      columns[lower_right].needs.emplace_back(&columns[lower_left],
                                              room_for(scene_.shapes[i].label));
      columns[upper_right].needs.emplace_back(&columns[upper_left],
                                              room_for(scene_.shapes[i].label));
    }
    for (std::size_t i = 1; i < timeline_.openings.size(); ++i) {
      columns[timeline_.openings[i]].needs.emplace_back(&columns[timeline_.openings[i - 1]],
                                                        room_for(scene_.heading(i - 1)));
    }

    int x = kMargin - kLeastGap;
    for (auto& [time, column] : columns) {
      x += kLeastGap;
      for (const auto& [earlier, room] : column.needs) x = std::max(x, earlier->x + room);
      column.x = x;
    }
    // A short game has room to spread out.
    const int widened = std::clamp(comfortable_width, x, 3 * x);
    for (auto& [time, column] : columns) {
      if (widened > x) column.x = kMargin + (column.x - kMargin) * widened / x;
    }
    x = columns.rbegin()->second.x;
    for (std::size_t i = 0; i < corners_.size(); ++i) {
      std::ranges::transform(corners_[i], scene_.shapes[i].x.begin(),
                             [&](const Number& time) { return columns[time].x; });
    }
    for (std::size_t i = 0; i < timeline_.openings.size(); ++i)
      scene_.steps[i].x = columns[timeline_.openings[i]].x;
    scene_.steps.back().x = x;
    const Step& latest = scene_.steps[scene_.steps.size() - 2];
    scene_.width = std::max(x, latest.x + room_for(latest.name)) + kMargin;
  }

  const Game& game_;
  Timeline timeline_;
  Scene scene_;
  Numerals weights_;
  std::vector<Corners> corners_;  // the times of each shape
  std::size_t lanes_ = 0;
};

}  // namespace

Scene compose(const Game& game, const std::optional<RoundRange>& excerpt, int comfortable_width) {
  return Composer(game, excerpt).compose(comfortable_width);
}

}  // namespace gauntlet::picture
