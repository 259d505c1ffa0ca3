#include "arbitrary.hpp"

namespace gauntlet::test {

std::vector<Number> arbitrary_probabilities(Dice& dice, std::size_t branches,
                                            std::int64_t most_unequal) {
  std::vector<Number> shares;
  Number sum;
  while (shares.size() < branches) sum += shares.emplace_back(dice.between(1, most_unequal));
  for (Number& share : shares) share /= sum;
  return shares;
}

ArbitraryPlayer::ArbitraryPlayer(std::vector<Number> probabilities, std::uint64_t seed,
                                 Number opening_top)
    : probabilities_(std::move(probabilities)),
      dice_(seed),
      opening_top_(std::move(opening_top)),
      sensible_(dice_.one_in(2)),
      whims_(probabilities_.size()),
      ceilings_(probabilities_.size()) {}

Branches ArbitraryPlayer::on_offer(const Offer& offer, Running running) {
  // A set shows itself by the even spacing of its arrivals.
  const bool new_set = !previous_ || offer.weight <= previous_->weight ||
                       (spacing_ && offer.release - previous_->release != *spacing_);
  spacing_ = new_set ? std::nullopt : std::optional(offer.release - previous_->release);
  previous_ = offer;
  if (new_set) choose_whims(running);

  Branches takers;
  for (std::size_t branch = 0; branch < whims_.size(); ++branch) {
    const Whim whim = whims_[branch];
    if ((whim == Whim::kFirst && new_set) || (whim == Whim::kSenseless && dice_.one_in(9)) ||
        (whim == Whim::kClimb && offer.weight <= ceilings_[branch])) {
      takers.add(branch);
    }
  }
  return takers;
}

void ArbitraryPlayer::choose_whims(Running running) {
  Number scale = max(previous_->weight, opening_top_ / 2);
  for (const auto& held : running) scale = held ? max(scale, held->weight) : scale;
  for (std::size_t branch = 0; branch < whims_.size(); ++branch) {
    whims_[branch] = sensible_ && !dice_.one_in(8)
                         ? Whim::kClimb
                         : dice_.pick({Whim::kPass, Whim::kFirst, Whim::kSenseless, Whim::kClimb});
    ceilings_[branch] = scale * Number(dice_.between(sensible_ ? 45 : 5, 250), 100);
  }
}

Instance arbitrary_intervals(Dice& dice, int count) {
  std::vector<std::vector<Number>> rows;
  for (int i = 0; i < count; ++i) {
    const Number release(dice.between(-4, 2 * std::int64_t{count}), 3);
    rows.push_back({release, release + Number(dice.between(1, 9), 3), dice.between(0, 9)});
  }
  return instance_of(rows);
}

Instance instance_of(const std::vector<std::vector<Number>>& rows) {
  Instance instance;
  for (const auto& row : rows) {
    instance.push_back({0, row[0], row[1], row.size() > 3 ? row[3] : row[1] - row[0], row[2]});
  }
  put_in_order(instance);
  return instance;
}

}  // namespace gauntlet::test
