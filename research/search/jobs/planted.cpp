#include <gauntlet/research/search/decimals.hpp>
#include <gauntlet/research/search/jobs/planted.hpp>

namespace gauntlet::searching {
namespace {

class Planter {
 public:
  Planter(const Space& space, const Factors& factors, Dice& dice)
      : space_(space), factors_(factors), dice_(dice) {}

  Instance plant() && {
    const auto size = dice_.pick<std::size_t>({2, 3, 3, 3, 4, 4, 5});
    starts_ = {dice_.pick({2, 3})};
    if (!dice_.one_in(3)) starts_[0] += part();
    while (starts_.size() < size)
      starts_.push_back(starts_.back() + 1 + (dice_.one_in(12) ? part() : 0));
    const std::size_t surely_flexible = dice_.below(size);
    const bool has_more = space_.flexible > 1 && dice_.one_in(2);
    for (std::size_t i = 0; i < size; ++i) {
      if (i == surely_flexible || (has_more && dice_.one_in(2))) {
        add_flexible(i);
      } else {
        add(starts_[i], weight(8));
      }
      if (!dice_.one_in(3)) add_decoy();
    }
    if (!dice_.one_in(6)) add_feathers();
    space_.repair(jobs_);
    break_ties();
    return std::move(jobs_);
  }

 private:
  Number part() { return {dice_.between(1, kPartsOfLength - 1), kPartsOfLength}; }

  // Mostly less in each round, so that a decoy comes while that of the round before still runs.
  Number delay(int round) {
    return dice_.one_in(6) ? part()
                           : Number(std::max(kPartsOfLength - 3 - 2 * round, 1), kPartsOfLength);
  }

  // 1, but now and then a factor at which the player changes its mind.
  double weight(std::size_t for_each_factor) {
    return dice_.one_in(for_each_factor) ? factors_.at_random(dice_) : 1;
  }

  // Mostly for the later job, which tempts a branch to switch.
  void break_ties() {
    const auto jobs_for_each_random = dice_.pick<std::size_t>({1, 4});
    for (Offer& job : jobs_) {
      const auto rank = dice_.one_in(jobs_for_each_random) ? dice_.below(jobs_.size()) : job.id;
      space_.set(job, Trait::kWeight,
                 nearly(job.weight.to_double() * (1 + static_cast<double>(rank) / 1000)));
    }
  }

  Offer& add(const Number& release, double weight) {
    return jobs_.emplace_back(space_.interval(release, weight));
  }

  // After the latest job. It makes a branch end later than the schedule.
  void add_decoy() {
    const Offer job = jobs_.back();
    const auto round = static_cast<int>(floor(job.release - starts_[0]).to_double());
    const Number release = job.release + delay(round);
    add(release, job.weight.to_double() * weight(has_slack(job) ? 1 : 8));
  }

  // One in front, and sometimes one in each round, which keeps a branch from what waits.
  void add_feathers() {
    const bool has_more = dice_.one_in(4);
    const Number first =
        has_more && dice_.one_in(2) ? floor(starts_[0]) : starts_[0] - 1 + delay(-1);
    for (std::size_t round = 0; round < (has_more ? starts_.size() : 1); ++round)
      add(first + round, kWeightOfFeather);
  }

  // Its window holds its place in the schedule.
  void add_flexible(std::size_t place) {
    const std::size_t from = dice_.below(place + 1);
    Number release = starts_[from];
    if (from < place && !dice_.one_in(4)) release += part();
    Number beyond = from < place ? 0 : 1;
    if (!dice_.one_in(3)) {
      beyond = dice_.pick({0, 1, 1, 2});
      beyond += delay(-1);
    }
    space_.set(add(release, weight(8)), Trait::kSlack, starts_[place] + beyond - release);
  }

  const Space& space_;
  const Factors& factors_;
  Dice& dice_;
  std::vector<Number> starts_;  // of the schedule
  Instance jobs_;
};

// A round of Woeginger's chain. The factors are of the weight that the branch runs.
struct PlantedRound {
  double passed = 1;  // the schedule's job
  double decoy = 1;   // the job for which the branch switches
  bool has_slack = false;
};

// One or two rounds, of which the last has slack.
std::vector<PlantedRound> random_rounds(const Factors& factors, Dice& dice) {
  const auto factor = [&] {
    const double any = factors.at_random(dice);
    return std::max(any, 1 / any);
  };
  std::vector<PlantedRound> pattern(dice.pick<std::size_t>({1, 2, 2}));
  for (PlantedRound& round : pattern) round = {factor(), factor(), dice.one_in(2)};
  pattern.back().has_slack = true;
  return pattern;
}

Instance planted_chain(const Space& space, const std::vector<PlantedRound>& pattern, int rounds) {
  Instance jobs;
  double held = 1;
  for (int i = 0; i <= rounds; ++i) {
    const PlantedRound& round = pattern[i % pattern.size()];
    if (i > 0) jobs.push_back(space.interval(i, held * round.passed * (1 - kBesideFactor)));
    if (i == rounds) break;
    held *= round.decoy * (1 + kBesideFactor);
    // A window ends with the schedule's next job, but the schedule has room for the last decoy.
    const Number delay(rounds - i, 100);
    const Number slack = i + 1 == rounds ? 2 : round.has_slack ? 1 - delay : 0;
    space.set(jobs.emplace_back(space.interval(i + delay, held)), Trait::kSlack, slack);
  }
  return jobs;
}

}  // namespace

void try_planted_jobs(const Space& space, Factors& factors, Evaluator& evaluator, Dice& dice) {
  for (;;) {
    TrialPtr worst;
    for (std::size_t left = kPlantedForEachBalanced; left > 0; --left) {
      TrialPtr trial = evaluator.score(space, Planter(space, factors, dice).plant());
      if (!worst || trial->ratio > worst->ratio) worst = std::move(trial);
    }
    balance(worst, {}, factors, evaluator);
  }
}

void try_planted_chains(const Space& space, Factors& factors, Evaluator& evaluator, Dice& dice) {
  for (;;) {
    TrialPtr worst;
    std::vector<PlantedRound> worst_pattern;
    for (std::size_t left = kPlantedForEachBalanced; left > 0; --left) {
      std::vector<PlantedRound> pattern = random_rounds(factors, dice);
      TrialPtr trial = evaluator.score(space, planted_chain(space, pattern, kRoundsOfShortChain));
      if (worst && trial->ratio <= worst->ratio) continue;
      worst = std::move(trial);
      worst_pattern = std::move(pattern);
    }
    evaluator.score(space, planted_chain(space, worst_pattern, kRoundsOfLongChain));
    balance(worst, {}, factors, evaluator);
  }
}

}  // namespace gauntlet::searching
