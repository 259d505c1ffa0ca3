#include <gauntlet/research/search/best_trials.hpp>

namespace gauntlet::searching {

Shape Trial::shape() const {
  const double least = kLeastShareInShape * optimum.value.to_double();
  const auto counts = [&](const Start& start) {
    return instance[start.id].weight.to_double() >= least;
  };
  Shape shape;
  shape.in_optimum = std::ranges::count_if(optimum.schedule, counts);
  for (const auto& takes : score.takes) shape.starts += std::ranges::count_if(takes, counts);
  shape.with_slack = std::ranges::count_if(instance, [&](const Offer& job) {
    return has_slack(job) && counts({job.id, {}});
  });
  return shape;
}

std::vector<double> Trial::shares_of_gain() const {
  std::vector<double> shares(size());
  for (std::size_t branch = 0; branch < score.takes.size(); ++branch) {
    const std::vector<Start>& takes = score.takes[branch];
    const double share = score.probabilities[branch].to_double() / score.expected_gain.to_double();
    for (std::size_t i = 0; i < takes.size(); ++i) {
      const Offer& offer = instance[takes[i].id];
      if (i + 1 == takes.size() || time_of(takes[i]) + offer.length <= time_of(takes[i + 1])) {
        shares[offer.id] += share * offer.weight.to_double();
      }
    }
  }
  return shares;
}

std::vector<double> Trial::shares_of_optimum() const {
  std::vector<double> shares(size());
  for (const Start& run : optimum.schedule) {
    shares[run.id] = instance[run.id].weight.to_double() / score.expected_gain.to_double();
  }
  return shares;
}

}  // namespace gauntlet::searching
