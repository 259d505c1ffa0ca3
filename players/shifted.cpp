#include <fmt/format.h>

#include <gauntlet/engine/number/symbol.hpp>
#include <gauntlet/players/mixture.hpp>
#include <gauntlet/players/shifted.hpp>

namespace gauntlet {
namespace {

Shift checked_shift(const Number& base, std::int64_t shifts) {
  if (base <= 1)
    throw InputError("the base of Shifted must be more than 1, not " + quote(base.str()));
  if (shifts < 1 || std::cmp_greater(shifts, kMostBranches)) {
    throw InputError(
        fmt::format("Shifted needs from 1 to {} shifts, not {}", kMostBranches, shifts));
  }
  return {base, static_cast<int>(shifts)};
}

}  // namespace

Level LevelPlayer::level_when_alone(const Number& weight) {
  if (!detail::Symbols::are_in_use()) {
    throw PlayerError(
        "level(offer) is only for a copy that Shifted has made, once its constructor has returned. "
        "Export a class that derives from Shifted<YourClass>");
  }
  return Level::from_number(detail::Symbols::of_this_thread().level(weight));
}

namespace detail {

Rounder::Rounder(const Shift& shift, std::string_view parameter)
    : shifts_(shift.shifts),
      notches_(shift.base, parameter),
      other_notches_(shift.base, parameter) {}

Rounder::~Rounder() = default;

void Rounder::serve(LevelPlayer& copy, int shift) {
  copy.rounder_ = this;
  copy.shift_ = shift;
}

Rounder::Rounded Rounder::round(Notches& notches, const Number& weight) const {
  const std::int64_t notch = notches.find(weight);
  if (notch == Notches::kOfZero) return {};
  const int rest = Level(notch) % shifts_;
  return {(notch - rest) / shifts_, shifts_ - rest};
}

Rounder::Rounded Rounder::recall(const Offer& offer) {
  // The address only picks an entry. The weight decides whether that will do.
  const std::uintptr_t branch = (reinterpret_cast<std::uintptr_t>(&offer) -
                                 reinterpret_cast<std::uintptr_t>(running_.data())) /
                                sizeof(Running::value_type);
  const std::size_t index = branch < running_.size() ? 1 + branch : 0;
  if (index >= recalled_.size()) recalled_.resize(index + 1);
  Recalled& entry = recalled_[index];
  if (entry.weight == offer.weight) return entry.rounded;
  const bool is_as_shown = shown_ != nullptr && notches_.is_as_before(offer.weight);
  entry = {offer.weight, is_as_shown ? of_shown_ : round(other_notches_, offer.weight)};
  return entry.rounded;
}

AnyShifted::AnyShifted(const Number& base, std::int64_t shifts,
                       const std::function<std::unique_ptr<LevelPlayer>()>& make_copy)
    : shift_(checked_shift(base, shifts)), rounder_(shift_), copies_(std::make_unique<Mixture>()) {
  for (int shift = 0; shift < shift_.shifts; ++shift) {
    std::unique_ptr<LevelPlayer> copy = make_copy();
    const std::size_t own = checked_probabilities(*copy).size();
    if (own * shift_.shifts > kMostBranches) {
      throw InputError(
          fmt::format("{} shifts of {} branches are more than the limit of {} branches", shifts,
                      own, kMostBranches));
    }
    rounder_.serve(*copy, shift);
    copies_->add(Number(1, shifts), std::move(copy));
  }
}

AnyShifted::~AnyShifted() = default;

std::vector<Number> AnyShifted::probabilities() const { return copies_->probabilities(); }

Branches AnyShifted::on_offer(const Offer& offer, Running running) {
  rounder_.show(offer);
  rounder_.show_running(running);
  const Branches takers = copies_->on_offer(offer, running);
  rounder_.hide();
  return takers;
}

void AnyShifted::on_done(std::size_t branch, const Offer& completed) {
  copies_->on_done(branch, completed);
}

bool AnyShifted::plays_jobs() const { return copies_->plays_jobs(); }

Plan AnyShifted::on_wake(const Moment& moment) { return copies_->on_wake(moment); }

void AnyShifted::on_end() { copies_->on_end(); }

}  // namespace detail
}  // namespace gauntlet
