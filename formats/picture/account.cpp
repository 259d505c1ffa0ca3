#include "account.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/formats/story/narrator.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::picture {
namespace {

// An interval goes by its weight. A job may start long after it arrives, so it has its id too.
class OfferNames {
 public:
  OfferNames(std::vector<Number> weights, bool has_jobs)
      : write_(std::move(weights)), has_jobs_(has_jobs) {}

  std::string operator()(const Offer& offer) const {
    const std::string weight = write_(offer.weight);
    return has_jobs_ ? fmt::format("job {} (weight {})", offer.id, weight) : weight;
  }
  std::string operator()(const Run* run) const { return (*this)(run->offer); }

 private:
  Numerals write_;
  bool has_jobs_;
};

// "1, 2 and 3"
std::string in_series(std::vector<std::string> items) {
  const std::string last = std::move(items.back());
  items.pop_back();
  return items.empty() ? last : join(items, std::identity()) + " and " + last;
}

template <class Items, class Show>
std::string a_few(const Items& items, const Show& show) {
  constexpr std::size_t kMost = 6;
  const std::size_t shown = items.size() > kMost ? kMost - 1 : items.size();
  std::vector<std::string> texts;
  for (std::size_t i = 0; i < shown; ++i) texts.push_back(show(items[i]));
  if (shown < items.size()) texts.push_back(grouped(items.size() - shown) + " more");
  return in_series(std::move(texts));
}

std::string tell_what_arrives(const std::vector<const Set*>& arrivals, const OfferNames& name,
                              bool has_jobs) {
  if (arrivals.empty()) return "nothing arrives";
  const bool is_one = arrivals.size() == 1;
  const bool has_set = std::ranges::any_of(arrivals, [](const Set* set) { return set->count > 1; });
  const auto show = [&](const Set* set) {
    return set->count == 1 ? name((*set)[0]) : "a set of " + grouped(set->count);
  };
  const std::string_view noun = is_one ? "weight " : "weights ";
  return fmt::format("{}{} {}", has_jobs || has_set ? "" : noun, a_few(arrivals, show),
                     is_one ? "arrives" : "arrive");
}

// Branches that do the same are told together.
std::string tell_switches(const std::vector<Instant::Switch>& switches, std::size_t branches,
                          const OfferNames& name) {
  if (switches.empty())
    return branches == 1 ? "the player takes nothing" : "no branch takes anything";
  const auto deed_of = [&](const Instant::Switch& it, std::string_view s) {
    if (it.before == nullptr) return fmt::format("take{} {}", s, name(it.run));
    if (it.before->is_lost())
      return fmt::format("drop{} {} for {}", s, name(it.before), name(it.run));
    return fmt::format("{} completed {} and take{} {}", s.empty() ? "have" : "has", name(it.before),
                       s, name(it.run));
  };
  if (branches == 1) return "the player " + deed_of(switches[0], "s");
  struct Group {
    std::string deed;
    const Instant::Switch* first;
    std::vector<std::string> members{};
  };
  std::vector<Group> groups;
  for (const Instant::Switch& it : switches) {
    std::string deed = deed_of(it, "");
    auto group = std::ranges::find(groups, deed, &Group::deed);
    if (group == groups.end()) group = groups.insert(group, {std::move(deed), &it});
    group->members.push_back(std::to_string(it.branch));
  }
  const auto tell = [&](const Group& group) {
    return group.members.size() == 1
               ? fmt::format("branch {} {}", group.members[0], deed_of(*group.first, "s"))
               : fmt::format("branches {} {}", in_series(group.members), group.deed);
  };
  return join(groups, tell, "; ");
}

}  // namespace

std::string tell_instant(const Number& time, const Instant& instant, std::size_t branches,
                         bool has_jobs) {
  std::vector<Number> weights;
  for (const Set* set : instant.arrivals) weights.push_back(set->weights.first());
  for (const auto& [branch, run, before] : instant.switches) {
    weights.push_back(run->offer.weight);
    if (before != nullptr) weights.push_back(before->offer.weight);
  }
  if (instant.of_optimum != nullptr) weights.push_back(instant.of_optimum->offer.weight);
  const OfferNames name(std::move(weights), has_jobs);
  return fmt::format(
      "At time {}, {}. {} {}", numeral(time, 12),
      tell_what_arrives(instant.arrivals, name, has_jobs),
      sentence(capitalized(tell_switches(instant.switches, branches, name))),
      sentence("The optimum takes " +
               (instant.of_optimum != nullptr ? name(instant.of_optimum) : "nothing")));
}

std::string tell_new_optimum(const std::vector<const Run*>& taken,
                             const std::vector<const Run*>& given_up, bool has_jobs) {
  if (taken.empty() && given_up.empty()) return "The optimum takes nothing new.";
  std::vector<Number> weights;
  for (const auto* runs : {&taken, &given_up}) {
    for (const Run* run : *runs) weights.push_back(run->offer.weight);
  }
  const OfferNames name(std::move(weights), has_jobs);
  // A new schedule may only move a job.
  const auto show = [&](const Run* run) {
    return name(run) + (has_jobs ? " at time " + numeral(run->start) : "");
  };
  if (taken.empty()) return sentence("The optimum gives up " + a_few(given_up, show));
  return sentence("The optimum now takes " + a_few(taken, show) +
                  (given_up.empty() ? "" : ", in place of " + a_few(given_up, show)));
}

std::string name_of_row(const std::vector<Number>& probabilities, std::size_t branch) {
  if (probabilities.size() == 1) return "Player";
  const std::string exact = probabilities[branch].str();
  return fmt::format("Branch {} ({})", branch,
                     exact.size() <= 6 ? exact : numeral(probabilities[branch], 3));
}

std::string tell_gains(const Score& score) {
  constexpr std::size_t kMostNamed = 4;
  const Numerals write(score.gains);
  if (score.gains.size() == 1) return sentence("The player gains " + write(score.gains[0]));
  if (score.gains.size() > kMostNamed) {
    return sentence(fmt::format("Branches 0 to {} gain, in that order, {}", score.gains.size() - 1,
                                join(score.gains, write)));
  }
  std::vector<std::string> parts;
  for (std::size_t branch = 0; branch < score.gains.size(); ++branch) {
    parts.push_back(lower_case(name_of_row(score.probabilities, branch)) + " gains " +
                    write(score.gains[branch]));
  }
  return sentence(capitalized(join(parts, std::identity(), "; ")));
}

}  // namespace gauntlet::picture
