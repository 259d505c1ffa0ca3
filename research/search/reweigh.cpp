#include <algorithm>

#include <gauntlet/math/linear_program.hpp>
#include <gauntlet/research/search/decimals.hpp>
#include <gauntlet/research/search/reweigh.hpp>
#include <gauntlet/research/search/tunables.hpp>

namespace gauntlet::searching {
namespace {

// Variable i is the factor by which the weight of offer i changes.
class Reweigher {
 public:
  Reweigher(const Trial& start, Hunches hunches, Evaluator& evaluator)
      : start_(start), hunches_(std::move(hunches)), evaluator_(evaluator) {
    for (const Offer& offer : start.instance) weights_.push_back(offer.weight.to_double());
  }

  void run() {
    std::vector<std::optional<Response>> responses;
    responses.reserve(start_.size());
    for (std::size_t at = 0; at < start_.size(); ++at)
      responses.push_back(probe(start_.instance, at));
    for (std::size_t at = 0; at < start_.size(); ++at) {
      if (responses[at]) keep_sides(at, *responses[at]);
    }
    keep_gain();
    aim_at(start_.optimum);
    double reached = start_.rough_ratio();
    for (int left = kProposals; left > 0; --left) {
      std::optional<Instance> proposal = propose(reached);
      if (!proposal) return;
      const TrialPtr trial = evaluator_.score(start_.space, std::move(*proposal));
      if (trial->score.takes == start_.score.takes) {
        reached = std::max(reached, trial->rough_ratio());
        aim_at(trial->optimum);
      } else {
        learn_from(*trial);
      }
    }
  }

 private:
  std::optional<Response> probe(const Instance& instance, std::size_t at) {
    const double weight = instance[at].weight.to_double();
    std::optional<Response> response = find_thresholds({start_.space,
                                                        instance,
                                                        start_.answers,
                                                        at,
                                                        start_.score.probabilities.size(),
                                                        weight / (kFirstRadius + 1),
                                                        weight * (kFirstRadius + 1),
                                                        {&hunches_}},
                                                       evaluator_);
    if (response) hunches_.learn(*response);
    return response;
  }

  // Keeps the offer above (side 1) or below (side -1) a multiple of the hunch's threshold.
  void bound(std::size_t at, double side, double multiple, const Hunches::Hunch& hunch,
             std::span<const Yardstick> yardsticks) {
    double constant = 0;
    for (const Hunches::Term& term : {hunch.first, hunch.second}) {
      const Yardstick& yardstick = yardsticks[term.yardstick];
      const double share = side * multiple * term.factor * (1 + side * kMarginOfRow) / weights_[at];
      for (const std::size_t offer : yardstick.offers) program_.add(offer, share * weights_[offer]);
      if (yardstick.offers.empty()) constant += share * yardstick.value;
    }
    program_.add(at, -side);
    program_.end_row(-constant);
  }

  // Keeps the offer in the nearest band that has its answer. Says whether there is one.
  bool keep_sides(std::size_t at, const Response& response, std::optional<double> proposed = {}) {
    const std::vector<Band>& bands = response.bands;
    const double weight = proposed.value_or(weights_[at]);
    const Band* const home = nearest_band(response, start_.answers[at], weight);
    if (home == nullptr) return false;
    for (std::size_t band = 1; band < bands.size(); ++band) {
      const bool is_above = &bands[band] <= home;
      double edge = is_above ? bands[band].low : bands[band - 1].high;
      // A weight that has been played may be closer to the threshold than any that was tried now.
      if (!proposed) edge = is_above ? std::min(edge, weight) : std::max(edge, weight);
      for (const std::size_t branch : changed_under(response, band)) {
        if (const Hunches::Hunch* hunch = hunches_.explain(response, band, branch)) {
          bound(at, is_above ? 1 : -1, edge / hunch->threshold(response.yardsticks), *hunch,
                response.yardsticks);
        }
      }
    }
    return true;
  }

  // A player may also compare what its branches run.
  void keep_order_of_running(std::size_t at) {
    const std::size_t branches = start_.score.probabilities.size();
    std::vector<Yardstick> running = yardsticks_at(start_.instance, start_.answers, at, branches);
    running.resize(branches);
    for (const Yardstick& heavier : running) {
      for (std::size_t other = 0; other < branches; ++other) {
        if (running[other].value == 0 || running[other].value >= heavier.value) continue;
        bound(heavier.offers[0], 1, 1, {other, {other, 1}}, running);
      }
    }
  }

  void learn_from(const Trial& failed) {
    const auto at = static_cast<std::size_t>(
        std::ranges::mismatch(start_.answers, failed.answers).in1 - start_.answers.begin());
    radius_ = std::pow(radius_, 0.6);
    if (at == start_.size()) return;
    const std::optional<Response> response = probe(failed.instance, at);
    if (!response || !keep_sides(at, *response, failed.instance[at].weight.to_double())) {
      keep_order_of_running(at);
    }
  }

  // With the expected gain fixed, the ratio is linear.
  void keep_gain() {
    const std::vector<double> shares = start_.shares_of_gain();
    for (const double side : {1, -1}) {
      for (Id id = 0; id < start_.size(); ++id) program_.add(id, side * shares[id]);
      program_.end_row(side + kMarginOfRow);
    }
  }

  void aim_at(const Optimum& optimum) {
    program_.goal.assign(start_.size(), 0);
    for (const Start& run : optimum.schedule) {
      program_.goal[run.id] = weights_[run.id] / start_.score.expected_gain.to_double();
    }
  }

  [[nodiscard]] std::optional<Instance> propose(double reached) const {
    math::FloatProgram boxed = program_;
    for (std::size_t at = 0; at < start_.size(); ++at) {
      boxed.add(at, 1);
      boxed.end_row(radius_);
      boxed.add(at, -1);
      boxed.end_row(-1 / radius_);
    }
    const auto solution = math::solve_in_floats(boxed, {});
    if (!solution) return std::nullopt;
    Instance instance = start_.instance;
    double promised = 0;
    for (std::size_t at = 0; at < start_.size(); ++at) {
      instance[at].weight = nearly(weights_[at] * solution->values[at]);
      promised += boxed.goal[at] * solution->values[at];
    }
    if (promised < reached * (1 + kLeastPromise)) return std::nullopt;
    return instance;
  }

  const Trial& start_;
  Hunches hunches_;
  Evaluator& evaluator_;
  std::vector<double> weights_;
  math::FloatProgram program_;
  double radius_ = kFirstRadius;
};

}  // namespace

bool is_worth_reweighing(const Trial& trial) {
  const auto is_in_range = [](const Offer& offer) {
    const double weight = offer.weight.to_double();
    return weight >= kSmallest && weight <= kLargest;
  };
  return trial.space.has(Trait::kWeight) && trial.ratio.finite() && trial.size() > 1 &&
         trial.size() <= kMostReweighedOffers &&
         trial.score.probabilities.size() <= kMostReweighedBranches &&
         trial.rough_ratio() < 1 / kLeastPromise &&
         std::ranges::all_of(trial.instance, is_in_range);
}

void reweigh(const Trial& start, Hunches hunches, Evaluator& evaluator) {
  Reweigher(start, std::move(hunches), evaluator).run();
}

}  // namespace gauntlet::searching
