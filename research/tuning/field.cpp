#include "field.hpp"

#include <algorithm>
#include <cmath>

#include <gauntlet/research/tuning/rescaling.hpp>

namespace gauntlet::tuning {
namespace {

constexpr std::size_t kMostInstancesRescaled = 3;
constexpr std::size_t kMostInstancesReplayed = 12;
constexpr std::size_t kMostOffersReplayed = 20'000;

// A lower bound says little of how good a player is, so any proof comes first.
std::pair<int, Ratio> merit_of(const Candidate& candidate) {
  if (candidate.upper) return {0, Ratio(*candidate.upper, 1)};
  return candidate.unbounded ? std::pair(2, Ratio(1, 0)) : std::pair(1, candidate.lower);
}

Ratio widened(const Ratio& ratio, const Number& gap) {
  return ratio.finite() ? Ratio(*ratio.finite() * (1 + gap), 1) : ratio;
}

// Most candidates fall to an instance that is known, and share it.
std::shared_ptr<const Instance> instance_of(const Game& game, const bounding::Contest& contest) {
  const auto numbers = [](const Offer& offer) {
    return std::tie(offer.release, offer.deadline, offer.length, offer.weight);
  };
  Instance instance = spell_out(game.sets);
  for (const auto& known : contest.instances) {
    if (std::ranges::equal(*known, instance, {}, numbers, numbers)) return known;
  }
  return std::make_shared<const Instance>(std::move(instance));
}

}  // namespace

bool Incumbent::stops(const Point& point, const Ratio& lower) const {
  if (holder.empty() || point == holder) return false;
  return lower > height || (widened(lower, gap) >= height && is_shorter(holder, point));
}

bool Field::is_closed(const Candidate& candidate) const {
  return !candidate.error.empty() || candidate.unbounded ||
         (candidate.upper && widened(candidate.lower, incumbent_.gap) >= *candidate.upper);
}

bool Field::is_in_doubt(const Candidate& candidate) const {
  return !is_closed(candidate) && !incumbent_.stops(candidate.values, candidate.lower);
}

bool Field::ties_with_best(const Candidate& candidate) const {
  return candidate.error.empty() && !candidate.unbounded &&
         widened(candidate.lower, incumbent_.gap) >= best_->lower &&
         widened(best_->lower, incumbent_.gap) >= candidate.lower;
}

std::vector<std::shared_ptr<const Instance>> Field::instances_for(const Point& point,
                                                                  bool may_rescale) const {
  std::multimap<double, const Candidate*> nearest;
  for (const auto& [other, candidate] : all_) {
    double distance = 0;
    for (std::size_t i = 0; i < point.size(); ++i)
      distance += std::fabs(((other[i] - point[i]) / ranges_[i].width()).to_double());
    if (candidate.worst) nearest.emplace(&candidate == best_ ? 0 : distance, &candidate);
  }
  std::vector<std::shared_ptr<const Instance>> instances;
  std::size_t offers = 0;
  std::size_t to_rescale = may_rescale ? kMostInstancesRescaled : 0;
  for (const auto& [distance, candidate] : nearest) {
    if (to_rescale > 0) {
      --to_rescale;
      for (Instance& guess : rescaled(*candidate->worst, candidate->values, point))
        instances.push_back(std::make_shared<const Instance>(std::move(guess)));
    }
    const std::size_t size = candidate->worst->size();
    const bool has_room =
        instances.size() < kMostInstancesReplayed && offers + size <= kMostOffersReplayed;
    // Its own is always played, so that its lower bound never falls.
    if ((has_room || candidate->values == point) &&
        std::ranges::count(instances, candidate->worst) == 0) {
      instances.push_back(candidate->worst);
      offers += size;
    }
  }
  return instances;
}

void Field::record(const Point& point, bounding::Contested result,
                   const bounding::Contest& contest) {
  RatioBounds& bounds = result.bounds;
  Candidate& candidate = all_[point];
  candidate.is_untraceable = candidate.is_untraceable || result.is_untraceable;
  const bool is_cut_short = (result.was_beaten || bounds.interrupted) && !bounds.unbounded;
  const bool proves_less = candidate.upper && !result.is_untraceable &&
                           bounds.lower() <= *candidate.upper &&
                           (!bounds.upper || *bounds.upper > *candidate.upper);
  if (proves_less || (is_cut_short && candidate.worst && bounds.lower() < candidate.lower)) return;
  candidate.player = bounds.game.player;
  candidate.values = point;
  candidate.lower = bounds.lower();
  candidate.upper = bounds.upper;
  candidate.holds_for = bounds.holds_for;
  candidate.unbounded = bounds.unbounded;
  candidate.dismissed = is_cut_short && !bounds.upper && !candidate.bounds;
  candidate.worst = instance_of(bounds.game, contest);
  if (!candidate.dismissed) candidate.bounds = std::make_shared<RatioBounds>(std::move(bounds));
  choose_best();
}

void Field::record_failure(const Point& point, const std::string& spec, const std::string& error) {
  Candidate& candidate = all_[point] = {{spec, point}};
  candidate.error = error;
  choose_best();
}

void Field::choose_best() {
  best_ = nullptr;
  incumbent_ = {incumbent_.gap};
  for (const auto& [point, candidate] : all_) {
    if (candidate.bounds && (best_ == nullptr || merit_of(candidate) < merit_of(*best_)))
      best_ = &candidate;
  }
  if (best_ == nullptr) return;
  const auto [kind, least] = merit_of(*best_);
  // The shortest of those that are within the gap, and not shown to be worse.
  for (const auto& [point, candidate] : all_) {
    const auto [its_kind, bound] = merit_of(candidate);
    if (candidate.bounds && its_kind == kind && bound <= widened(least, incumbent_.gap) &&
        candidate.lower <= least && is_shorter(point, best_->values)) {
      best_ = &candidate;
    }
  }
  if (!best_->unbounded)
    incumbent_ = {incumbent_.gap, best_->values, least, best_->upper.has_value()};
}

}  // namespace gauntlet::tuning
