#include "placeholders.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>

namespace gauntlet::trace {
namespace {

// A file has few different placeholders, however many rows hold them.
constexpr std::size_t kKeptAtEachEnd = 8;

// The first few different times, in the order of `Before`.
template <class Before>
struct Extremes {
  std::vector<Number> times;

  [[nodiscard, gnu::always_inline]] bool is_past(const Number& time) const {
    return times.size() == kKeptAtEachEnd && !Before()(time, times.back());
  }
  void add(const Number& time) {
    const auto at = std::ranges::lower_bound(times, time, Before());
    if (at != times.end() && *at == time) return;
    times.insert(at, time);
    if (times.size() > kKeptAtEachEnd) times.pop_back();
  }
};

std::vector<Number> outermost_times(const Instance& rows, const Layout& layout) {
  Extremes<std::less<>> low;
  Extremes<std::greater<>> high;
  // From both ends inwards, so that in a sorted file few times displace another.
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Offer& row = rows[i % 2 == 0 ? i / 2 : rows.size() - 1 - i / 2];
    if (low.is_past(row.release) && high.is_past(row.deadline)) continue;
    // What is worked out from a placeholder would pass for another one.
    const Number& written = layout.counts_back ? row.deadline : row.release;
    low.add(written);
    high.add(written);
    if (layout.end) low.add(row.deadline);
    high.add(row.deadline);
  }
  std::vector<Number> times = std::move(low.times);
  times.insert(times.end(), high.times.begin(), high.times.end());
  std::ranges::sort(times);
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times;
}

// The largest number of so many bits or digits.
bool is_limit(const Number& time) {
  const Number next = time + 1;
  return time > 0 && (next == pow(2, floor_log2(next)) || next == pow(10, floor_log10(next)));
}

// For the times from `near` to `far`, beyond the `edge` of the others, which are `spread` apart.
bool are_far(const Number& edge, const Number& near, const Number& far, const Number& spread,
             Time::Form form) {
  const Number gap = max(near - edge, edge - near);
  if (form == Time::kDay) return gap > 3653 * kSecondsInDay && 4 * gap > spread;  // ten years
  constexpr int kVast = 999'999'999;
  if (far >= kVast && is_limit(far)) return 10 * gap > edge;
  // Numbers so large count from 1970, and a tenth of that is years.
  if (edge >= 100'000'000) return 10 * gap > edge && gap > 4 * spread;
  return gap > 100 * spread && max(max(far, -far), edge) >= 9999 &&
         (far <= 0 || far >= kVast || is_limit(far));
}

// The narrowest range that holds most of the times, and outside which all are far.
std::optional<std::pair<Number, Number>> range_of_true_times(const std::vector<Number>& times,
                                                             Time::Form form) {
  const std::size_t size = times.size();
  for (std::size_t outside = (size - 1) / 2; outside > 0; --outside) {
    for (std::size_t first = 0; first <= outside; ++first) {
      const std::size_t last = size - 1 - (outside - first);
      const Number spread = times[last] - times[first];
      if ((first == 0 || are_far(times[first], times[first - 1], times[0], spread, form)) &&
          (first == outside || are_far(times[last], times[last + 1], times.back(), spread, form))) {
        return std::pair(times[first], times[last]);
      }
    }
  }
  return std::nullopt;
}

std::string tell_cell(const Schema& schema, unsigned line, std::size_t column) {
  Records rows = schema.frame.rows();
  while (rows.next() && rows.line() < line) continue;
  return fmt::format(
      "has {} in column {}, which lies far from all other times and may stand for none",
      quote(rows.cell(column)), schema.frame.label(column));
}

}  // namespace

void settle_placeholders(const Schema& schema, Collector& collector) {
  const Instance& rows = collector.rows();
  const Layout& layout = schema.layout;
  const Verdicts& verdicts = collector.verdicts();
  if (rows.size() < 2 || verdicts.on(kPlaceholders) == true) return;
  const std::vector<Number> times = outermost_times(rows, layout);
  const auto range = range_of_true_times(times, schema.form);
  if (!range) return;
  // An adversary may wait for any time, but Gauntlet writes its offers in order.
  if (schema.frame.has_our_header() && !verdicts.on(kPlaceholders) && !is_limit(times.back()) &&
      std::ranges::is_sorted(rows, {}, &Offer::release)) {
    return;
  }
  const auto is_left_out = [&](std::size_t index) {
    const Offer& row = rows[index];
    const Number& written = layout.counts_back ? row.deadline : row.release;
    const bool is_start = written < range->first || written > range->second;
    if (!is_start && row.deadline <= range->second) return false;
    const unsigned line = collector.line_of(index);
    if (verdicts.on(line) || verdicts.on(kPlaceholders)) return !verdicts.on(line);
    const TimeColumn time =
        is_start ? layout.start : layout.end.value_or(TimeColumn{layout.length.value_or(0)});
    const std::size_t column = time.day.value_or(time.column);
    return !verdicts.keeps(kPlaceholders, line, tell_cell(schema, line, column));
  };
  collector.retract(is_left_out, kPlaceholders.cause);
}

}  // namespace gauntlet::trace
