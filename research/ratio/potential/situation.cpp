#include "situation.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace gauntlet::bounding {

bool has_plain_situations(const Machine& machine) {
  const auto keeps_only_deadlines = [](const Place& place) {
    std::set<std::size_t> deadlines;
    for (const auto& held : place.running) {
      if (held) deadlines.insert(held->deadline);
    }
    return deadlines.size() == place.times;
  };
  return rules_of(machine.terms.instance_class)->length() == 1 && !machine.terms.has_jobs() &&
         !machine.terms.has_unit_weights() && machine.places.size() <= kMostPlacesInTable &&
         std::ranges::all_of(machine.places, keeps_only_deadlines) && telling_settings(machine);
}

Situation::Situation(const Machine& machine, const SymbolicState& position, Settings settings)
    : terms_(&machine.terms), settings_(std::move(settings)), zone_(position.zone) {
  const Place& place = machine.places[position.place];
  for (const std::string& name : place.weight_names) names_.push_back("`" + name + "`");
  if (machine.has_unit) names_[0].clear();
  deadlines_.resize(place.running.size());
  for (std::size_t branch = place.running.size(); branch-- > 0;) {
    const auto& held = place.running[branch];
    if (!held) continue;
    names_[held->weight] = fmt::format("w{}", branch);
    deadlines_[branch] = kFirstKept + held->deadline;
  }
}

bool Situation::contains(const Situation& other) const {
  return deadlines_ == other.deadlines_ && names_ == other.names_ && zone_.contains(other.zone_) &&
         std::ranges::includes(other.settings_, settings_);
}

std::vector<std::string> Situation::facts() const {
  std::vector<std::string> facts;
  for (std::size_t branch = 0; branch < deadlines_.size(); ++branch) {
    const auto first = std::ranges::find(deadlines_, deadlines_[branch]) - deadlines_.begin();
    if (!deadlines_[branch]) {
      facts.push_back(fmt::format("{} is idle", branch));
    } else if (static_cast<std::size_t>(first) != branch) {
      facts.push_back(fmt::format("{} runs what {} does", branch, first));
    }
  }
  if (zone_.size() == kFirstKept) facts = {"nothing runs"};
  for (const std::string& setting : settings_) facts.push_back("`" + setting + "`");
  std::ranges::copy(facts_of_time(), std::back_inserter(facts));
  return facts;
}

Zone Situation::what_always_holds() const {
  Zone zone;
  zone.extend(zone_.size());
  const auto lies_within = [&](std::size_t later, std::size_t earlier, int most) {
    zone.require(later, earlier, 0, false);
    zone.require(earlier, later, -most * terms_->resolution, false);
  };
  zone.require(kOptimum, kNow, 0, false);
  if (terms_->reads_origin) zone.require(terms_->period == 0 ? kNow : kTick, kOrigin, 0, false);
  if (terms_->period != 0) lies_within(kNow, kTick, terms_->period);
  for (std::size_t clock = kFirstKept; clock < zone.size(); ++clock) lies_within(clock, kNow, 1);
  return zone;
}

std::string Situation::clock_name(std::size_t clock) const {
  if (clock < kFirstKept)
    return clock == kNow ? "t" : clock == kTick ? "T" : clock == kOrigin ? "0" : "e";
  return fmt::format("d{}", std::ranges::find(deadlines_, clock) - deadlines_.begin());
}

// Those that the others do not imply. What speaks of the present moment is the first to go.
std::vector<std::string> Situation::facts_of_time() const {
  using Fact = std::tuple<std::size_t, std::size_t, Zone::Limit>;
  std::vector<Fact> needed;
  for (std::size_t a = 0; a < zone_.size(); ++a) {
    for (std::size_t b = 0; b < zone_.size(); ++b) {
      if (const auto limit = zone_.limit(a, b); limit && a != b) needed.emplace_back(a, b, *limit);
    }
  }
  std::ranges::stable_sort(needed, {}, [](const Fact& fact) {
    return std::pair(std::get<2>(fact).most != 0,
                     std::get<0>(fact) == kNow || std::get<1>(fact) == kNow);
  });
  for (auto fact = needed.end(); fact != needed.begin();) {
    --fact;
    Zone others = what_always_holds();
    for (const Fact& other : needed) {
      const auto& [a, b, limit] = other;
      if (&other != &*fact) others.require(b, a, -limit.most, limit.strict);
    }
    if (zone_.contains(others)) fact = needed.erase(fact);
  }
  const auto later_by = [&](std::size_t clock, int steps) {
    if (steps <= 0) return clock_name(clock);
    return (clock == kOrigin ? "" : clock_name(clock) + " + ") +
           Number(steps, terms_->resolution).str();
  };
  std::vector<std::string> facts;
  facts.reserve(needed.size());
  for (const auto& [a, b, limit] : needed) {
    facts.push_back(later_by(a, -limit.most) + (limit.strict ? " < " : " ≤ ") +
                    later_by(b, limit.most));
  }
  return facts;
}

}  // namespace gauntlet::bounding
