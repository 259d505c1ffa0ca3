#include <gauntlet/research/search/jobs/planted.hpp>

namespace gauntlet::searching {
namespace {

class Planter {
 public:
  Planter(const Space& space, const Factors& factors, Dice& dice)
      : space_(space), factors_(factors), dice_(dice) {}

  Instance plant() && {
    const auto size = dice_.pick<std::size_t>({3, 3, 4, 4, 5});
    starts_ = {dice_.pick({2, 3}) + (dice_.one_in(3) ? 0 : part())};
    while (starts_.size() < size)
      starts_.push_back(starts_.back() + 1 + (dice_.one_in(4) ? part() : 0));
    const std::size_t surely_flexible = dice_.below(size);
    const bool has_more = space_.flexible > 1 && dice_.one_in(2);
    for (std::size_t i = 0; i < size; ++i) {
      if (i == surely_flexible || (has_more && dice_.one_in(2))) {
        add_flexible(i);
      } else {
        add(starts_[i], weight());
      }
    }
    for (int decoys = dice_.pick({0, 0, 1, 1, 2}); decoys > 0; --decoys)
      add(starts_[dice_.below(size)] + part(), weight());
    if (!dice_.one_in(4)) add(starts_[0] - part(), kWeightOfFeather);
    space_.repair(jobs_);
    return std::move(jobs_);
  }

 private:
  Number part() { return {dice_.between(1, kPartsOfLength - 1), kPartsOfLength}; }

  // Near ties in a random order, since a player errs where it can barely tell.
  double weight() {
    const double factor = dice_.one_in(4) ? factors_.all()[dice_.below(factors_.all().size())] : 1;
    return factor * (1 + static_cast<double>(dice_.below(8)) / 1000);
  }

  Offer& add(const Number& release, double weight) {
    return jobs_.emplace_back(space_.interval(release, weight));
  }

  // Its window holds its place in the schedule.
  void add_flexible(std::size_t place) {
    const std::size_t from = dice_.below(place + 1);
    Number release = starts_[from];
    if (from < place && !dice_.one_in(4)) release += part();
    const Number beyond =
        dice_.one_in(2) ? dice_.between(0, 2) + part() : Number(from < place ? 0 : 1);
    space_.set(add(release, weight()), Trait::kSlack, starts_[place] + beyond - release);
  }

  const Space& space_;
  const Factors& factors_;
  Dice& dice_;
  std::vector<Number> starts_;  // of the schedule
  Instance jobs_;
};

}  // namespace

Instance planted_instance(const Space& space, const Factors& factors, Dice& dice) {
  return Planter(space, factors, dice).plant();
}

}  // namespace gauntlet::searching
