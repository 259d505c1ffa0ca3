#include "tuning.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/number/numeral.hpp>
#include <gauntlet/research/tuning/examiner.hpp>
#include <gauntlet/research/tuning/proposals.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::tuning {
namespace {

class TuneRun {
 public:
  TuneRun(const RangedSpec& spec, const TuneOptions& options, const bounding::Searcher& search,
          const Listener& listener)
      : ranges_(spec.ranges),
        options_(options),
        share_(options.curves ? 0.7 : 0.9),
        field_(ranges_, options.ratio.gap),
        examiner_(spec, options, search, listener, field_) {}

  Tuning run() {
    bool interrupted = false;
    try {
      examiner_.examine(survey(ranges_), Turn::kFirst, [&] {
        return field_.best() != nullptr ? is_past(0.45) : !field_.all().empty() && is_past(1);
      });
      refine_until(0.75);
      settle_doubts();
      // Without a proof, a newcomer would win by having been searched less.
      if (field_.has_proof()) refine_until(1);
      settle_doubts();
      follow_lines();
    } catch (const Interrupted&) {
      if (field_.best() == nullptr) throw;
      interrupted = true;
    }
    return report(interrupted);
  }

 private:
  // Of the time for finding the best. The rest is for the last turns, and for the curves.
  [[nodiscard]] bool is_past(double share) const { return examiner_.is_past(share * share_); }

  // Moves to any better neighbour, and looks closer when there is none.
  void refine_until(double share) {
    while (field_.best() != nullptr && !has_closed_in_ && !is_past(share)) {
      const Point centre = field_.best()->values;
      const auto has_moved = [&] {
        return field_.best() == nullptr || field_.best()->values != centre;
      };
      const Number resolution =
          max(options_.ratio.gap, Number(1, field_.has_proof() ? 1'000'000 : 100));
      std::vector<Point> points;
      Number finer = radius_;
      for (; points.size() < 2 * examiner_.threads() &&
             !is_too_fine(ranges_, centre, finer, resolution);
           finer /= 2) {
        std::ranges::copy(neighbours(ranges_, centre, finer, dice_), std::back_inserter(points));
      }
      examiner_.examine(points, Turn::kFirst, [&] { return has_moved() || is_past(share); });
      if (has_moved()) {
        radius_ = min(2 * radius_, first_radius(ranges_));
      } else if (points.empty()) {
        // Other random directions may yet lead along a ridge.
        has_closed_in_ = ranges_.size() == 1 || std::exchange(last_stop_, centre) == centre;
        radius_ = first_radius(ranges_);
      } else if (!is_past(share)) {
        radius_ = finer;
      }
    }
  }

  void settle_doubts() {
    while (!is_past(1)) {
      std::multimap<std::pair<bool, Ratio>, Point> doubtful;
      for (const auto& [point, candidate] : field_.all()) {
        const bool can_win = !(field_.has_proof() && candidate.is_untraceable);
        if (can_win && !candidate.had_second_turn && field_.is_in_doubt(candidate))
          doubtful.emplace(std::pair(&candidate != field_.best(), candidate.lower), point);
      }
      if (doubtful.empty()) return;
      std::vector<Point> points;
      for (const auto& [order, point] : doubtful) {
        if (points.size() < examiner_.threads()) points.push_back(point);
      }
      examiner_.examine(points, Turn::kSecond, [] { return false; });
    }
  }

  // Whether the bounds of all that differ from the best only in this range are the same as its.
  [[nodiscard]] bool seems_flat(std::size_t range) const {
    return std::ranges::all_of(field_.all(), [&](const auto& entry) {
      return !are_in_line(entry.first, field_.best()->values, range) ||
             field_.ties_with_best(entry.second);
    });
  }

  [[nodiscard]] std::vector<Point> ends_of(std::size_t range) const {
    std::vector<Point> line = line_through(ranges_, field_.best()->values, range);
    line.resize(2);
    return line;
  }

  // For the curves, and to tell a parameter without effect from candidates that were dropped early.
  void follow_lines() {
    for (Point centre; field_.best() != nullptr && field_.best()->values != centre;) {
      centre = field_.best()->values;
      std::multimap<std::size_t, Point> in_turns;
      for (std::size_t i = 0; i < ranges_.size(); ++i) {
        if (!options_.curves && !seems_flat(i)) continue;
        std::size_t rank = 0;
        for (const Point& point : options_.curves ? line_through(ranges_, centre, i) : ends_of(i))
          in_turns.emplace(rank++, point);
      }
      std::vector<Point> points;
      for (const auto& [rank, point] : in_turns) points.push_back(point);
      examiner_.examine(points, Turn::kInFull, [&] { return examiner_.is_past(0.95); });
    }
  }

  [[nodiscard]] std::optional<std::string> note_on(std::size_t index) const {
    const Range& range = ranges_[index];
    const auto is_examined = [&](const Point& point) {
      return field_.all().contains(point) && !field_.all().at(point).dismissed;
    };
    if (seems_flat(index) && std::ranges::all_of(ends_of(index), is_examined)) {
      return fmt::format(
          "No value of {} that was tried changed the lower bound by more than the gap. Does the "
          "strategy use it?",
          printable(range.name));
    }
    const Number& value = field_.best()->values[index];
    const bool has_inside = range.step != range.width();
    if (field_.best()->unbounded || !has_inside || (value != range.first && value != range.last))
      return std::nullopt;
    return fmt::format("The best value of {} is an end of its range.", printable(range.name));
  }

  [[nodiscard]] std::vector<std::string> notes(bool interrupted) const {
    std::vector<std::string> notes;
    if (interrupted || !has_closed_in_) {
      notes.emplace_back(interrupted ? "It was interrupted."
                                     : "Time ran out while nearby values were still being tried.");
    }
    if (!field_.has_proof() && !field_.best()->unbounded) {
      notes.emplace_back(
          "No upper bound was proved for any candidate, so they are ranked by the worst instances "
          "found, which may flatter any of them.");
    }
    std::vector<const Candidate*> open;
    for (const auto& [point, candidate] : field_.all()) {
      if (&candidate != field_.best() && field_.is_in_doubt(candidate)) open.push_back(&candidate);
    }
    if (!open.empty()) {
      const Candidate& lowest = **std::ranges::min_element(open, {}, &Candidate::lower);
      notes.push_back(sentence(
          fmt::format("Not shown to be worse: {}, such as {}, with a ratio of at least {}{}",
                      counted(open.size(), "other candidate"), printable(lowest.player),
                      numeral(lowest.lower), lowest.upper ? "" : " and no proved upper bound")));
      if (lowest.dismissed)
        notes.back() += " That one was examined only briefly, so it is not ranked.";
    }
    for (std::size_t i = 0; i < ranges_.size(); ++i) {
      if (const auto note = note_on(i)) notes.push_back(*note);
    }
    return notes;
  }

  [[nodiscard]] Tuning report(bool interrupted) const {
    Tuning result;
    for (const Range& range : ranges_) result.parameters.push_back(range.name);
    for (const auto& [point, candidate] : field_.all())
      (candidate.error.empty() ? result.tried : result.failed).push_back(candidate);
    if (field_.best() == nullptr) {
      throw PlayerError("no candidate got a result. The first failure: " +
                        result.failed.at(0).error);
    }
    result.best = *field_.best();
    result.bounds = *field_.best()->bounds;
    result.notes = notes(interrupted);
    result.interrupted = interrupted;
    return result;
  }

  const std::vector<Range>& ranges_;
  const TuneOptions& options_;
  double share_;
  Field field_;
  Examiner examiner_;
  Dice dice_{1};
  Number radius_ = first_radius(ranges_);
  Point last_stop_;
  bool has_closed_in_ = false;
};

}  // namespace

Tuning find_best(const RangedSpec& spec, const TuneOptions& options,
                 const bounding::Searcher& search, const Listener& listener) {
  return TuneRun(spec, options, search, listener).run();
}

}  // namespace gauntlet::tuning
