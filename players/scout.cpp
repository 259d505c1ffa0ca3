#include <utility>

#include <fmt/format.h>

#include <gauntlet/players/scout.hpp>

namespace gauntlet {

Scout::Scout(std::int64_t shifts, std::int64_t tier, Number base, Number share)
    : share_(std::move(share)), rounder_({std::move(base), static_cast<int>(shifts)}) {
  if (std::cmp_greater(shifts * tier, kMostScouts)) {
    throw InputError(
        fmt::format("scout would have 2 + shifts * tier = 2 + {} * {} = {} branches, and the limit "
                    "is {}",
                    shifts, tier, 2 + shifts * tier, kMostBranches));
  }
  for (std::int64_t scout = 0; scout < shifts * tier; ++scout) {
    scouts_.push_back(std::make_unique<OneScout>(tier, scout / shifts));
    rounder_.serve(*scouts_.back(), static_cast<int>(scout % shifts));
  }
}

std::vector<Number> Scout::probabilities() const {
  std::vector<Number> coin(kFirstScout, (1 - share_) / 2);
  coin.resize(kFirstScout + scouts_.size(), share_ / scouts_.size());
  return coin;
}

void Scout::on_done(std::size_t branch, const Offer& completed) {
  if (branch < kFirstScout) return;
  scouts_[branch - kFirstScout]->on_done(0, completed);
  has_completed_ = true;
}

// OneScout::on_offer for each, with the slot that Ran has worked out.
std::uint64_t Scout::ask_scouts(const Offer& offer, Running running) {
  has_completed_ = false;
  const bool opens_slot = scouts_slot_end_ != slot_end();
  if (opens_slot) scouts_slot_end_ = slot_end();
  std::uint64_t takers = 0;
  std::size_t branch = kFirstScout;
  for (const auto& scout : scouts_) {
    if (opens_slot) scout->open_slot(slot_end());
    if (scout->takes_within_slot(offer, running[branch].has_value()))
      takers |= std::uint64_t{1} << branch;
    ++branch;
  }
  return takers;
}

}  // namespace gauntlet
