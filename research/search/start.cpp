#include "start.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/crowding.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::searching {
namespace {

void check_offers_of_start(const Instance& start, InstanceClass kind) {
  for (const Offer& offer : start) {
    if (offer.release < 0) refuse_start("begins before time 0, with " + describe(offer));
    if (offer.weight < 0 || offer.length <= 0 || offer.release + offer.length > offer.deadline) {
      refuse_start("has the impossible " + describe(offer));
    }
  }
  if (is_in_class(start, kind)) return;
  const std::vector<InstanceClass> classes = classify(start);
  const auto name = [](InstanceClass other) { return std::string(name_of(other).name); };
  refuse_start(fmt::format("is not in the class {}. It is in {}", name(kind),
                           classes.empty() ? "no class" : join(classes, name)));
}

void check_size_of_start(const Instance& start, const Space& space, std::size_t max_intervals) {
  const auto check = [&](std::size_t most, const std::string& limit) {
    if (start.size() <= most) return;
    refuse_start(
        fmt::format("has {}, and {} {}", counted(start.size(), "offer"), limit, grouped(most)));
  };
  check(max_intervals, "--max-intervals is");
  check(space.most_intervals(), "under " + space.weight_function() + " a search holds at most");
  if (std::ranges::any_of(start, has_slack)) {
    check(kMostJobsIfFewHaveSlack, "with slack a search holds at most");
  }
  if (most_flexible_at_once(start) > kFewWithSlack) {
    check(kMostJobsWithSlack,
          fmt::format("with more than {} with slack open at once a search holds at most",
                      kFewWithSlack));
  }
  if (const std::size_t open = most_flexible_at_once(start); open > space.flexible) {
    refuse_start(fmt::format("has {} with slack open at once, and --flexible is {}",
                             counted(open, "job"), space.flexible));
  }
  if (const std::size_t tight = most_tight_at_once(start); tight > space.tight_at_once) {
    refuse_start(fmt::format("has {} at one instant, and the limit is {}",
                             counted(tight, "tight interval"), space.tight_at_once));
  }
}

// Where no power is named, the instance's own is searched.
void adopt_power_of_start(const Instance& start, std::vector<Space>& spaces) {
  const auto telling =
      std::ranges::find_if(start, [](const Offer& one) { return one.length != 1; });
  if (telling == start.end()) return;
  const std::optional<Space> space = space_around(spaces[0].kind, *telling);
  if (!space) {
    refuse_start(
        "must have weight = length^K for a power K that --weight-function accepts, "
        "unlike " +
        describe(*telling));
  }
  spaces = {*space};
}

}  // namespace

void refuse_start(const std::string& cause) {
  throw InputError("the instance to start from " + cause);
}

void fit_start(Assignment& assignment, const Listener& listener) {
  Instance& start = assignment.start;
  put_in_order(start);
  check_offers_of_start(start, assignment.spaces[0].kind);
  if (assignment.spaces.size() > 1) adopt_power_of_start(start, assignment.spaces);
  const Space& space = assignment.spaces[0];
  check_size_of_start(start, space, assignment.most_intervals);
  for (const Offer& offer : start) {
    if (space.allows_weight_of(offer)) continue;
    refuse_start(fmt::format("breaks the weight function {}, with {}", space.weight_function(),
                             describe(offer)));
  }

  const Number length = start[0].length;
  if (space.has(Trait::kLength) || length == 1) return;
  listener.warn(fmt::format(
      "a search in this class uses length 1, so the times of its start are divided by {}",
      length.str()));
  for (Offer& offer : start) {
    for (Number* time : {&offer.release, &offer.deadline, &offer.length}) *time /= length;
  }
}

}  // namespace gauntlet::searching
