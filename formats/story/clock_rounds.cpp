#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/formats/story/clock_rounds.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

// "weight 3", "weights 1 to 3", or "weights near 3" if they differ beyond the digits shown.
std::string tell_extent(std::string_view noun, const Number& least, const Number& most) {
  if (least == most) return fmt::format("{} {}", noun, numeral(least));
  if (numeral(least) == numeral(most)) return fmt::format("{}s near {}", noun, numeral(least));
  return fmt::format("{}s {} to {}", noun, numeral(least), numeral(most));
}

std::string tell_job(const Offer& job) {
  return fmt::format("job {} (weight {})", job.id, numeral(job.weight));
}

std::string tell_start(const JobStart& start) {
  return fmt::format("{} {} at time {}",
                     start.dropped ? "dropped " + tell_job(*start.dropped) + " for" : "started",
                     tell_job(start.job), numeral(start.time));
}

std::string tell_starts_of_branch(std::span<const JobStart> starts) {
  constexpr std::size_t kMostTold = 3;
  if (starts.empty()) return "started nothing";
  if (starts.size() <= kMostTold) return join(starts, tell_start, ", then ");
  const auto drops = std::ranges::count_if(
      starts, [](const JobStart& start) { return start.dropped.has_value(); });
  return fmt::format("made {} starts, {} of them by dropping a job, and last {}",
                     grouped(starts.size()), grouped(drops), tell_start(starts.back()));
}

}  // namespace

std::string tell_arrivals(const RoundReview& round) {
  const ClockReview& clock = round.clock.value();
  const bool jobs = !clock.starts.empty();
  const bool single = round.intervals() == 1;
  std::string what = single ? "one interval" : counted(round.intervals(), "interval");
  if (jobs) {
    what = single ? fmt::format("job {}", round.first.id)
                  : fmt::format("jobs {} to {}", round.first.id, round.last.id);
  }
  return fmt::format("At {}, released {} of {} and {}{}",
                     tell_extent("time", round.first.release, round.last.release), what,
                     tell_extent("weight", clock.lightest, clock.heaviest),
                     tell_extent("length", clock.shortest, clock.longest),
                     jobs && single ? ", due at " + numeral(round.first.deadline) : "");
}

std::string tell_starts(const ClockReview& round) {
  if (round.starts.size() == 1) return "The player " + tell_starts_of_branch(round.starts[0]);
  std::string text;
  for (std::size_t i = 0; i < round.starts.size(); ++i) {
    text += fmt::format("{}ranch {} {}", i == 0 ? "B" : "; b", i,
                        tell_starts_of_branch(round.starts[i]));
  }
  return text;
}

}  // namespace gauntlet
