#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/research/search/evaluator.hpp>
#include <gauntlet/research/search/tunables.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::searching {
namespace {

// Notes the answers. To start a job when woken at its release is to take it.
class Recorder : public Player {
 public:
  explicit Recorder(std::unique_ptr<Player> player) : player_(std::move(player)) {}

  [[nodiscard]] std::vector<Number> probabilities() const override {
    return player_->probabilities();
  }
  Branches on_offer(const Offer& offer, Running running) override {
    return answers_.emplace_back(player_->on_offer(offer, running));
  }
  void on_done(std::size_t branch, const Offer& completed) override {
    player_->on_done(branch, completed);
  }
  [[nodiscard]] bool plays_jobs() const override { return player_->plays_jobs(); }
  Plan on_wake(const Moment& moment) override {
    Plan plan = player_->on_wake(moment);
    for (const auto& [branch, id] : plan.starts) {
      if (branch >= moment.waiting.size()) continue;  // the referee refuses it
      const auto job = std::ranges::find(moment.waiting[branch], id, &Offer::id);
      if (job != moment.waiting[branch].end() && job->release == moment.now) {
        answers_[id].add(branch);
      }
    }
    return plan;
  }
  void on_end() override { player_->on_end(); }

  std::vector<Branches> take_answers() { return std::move(answers_); }

 private:
  std::unique_ptr<Player> player_;
  std::vector<Branches> answers_;
};

std::string tell(Branches answer) {
  std::string text = answer.empty() ? "pass" : "take";
  for (const std::size_t branch : answer) text += fmt::format(" {}", branch);
  return quote(text);
}

[[noreturn]] void refuse_two_ways(const PlayerRecipe& recipe, const std::string& difference) {
  throw HiddenCoin(fmt::format(
      "the player {} answers the same input in two ways: {}. Its branches must be deterministic, "
      "and it must forget each game{}. Declare a coin in `probabilities`, or in Python use "
      "`seeded`",
      quote(recipe.name), difference, recipe.speaks_protocol ? " at 'reset'" : ""));
}

}  // namespace

void Scoreboard::count_evaluation() {
  const std::uint64_t evaluations = ++evaluations_;
  if (!on_progress_ || std::this_thread::get_id() != owner_) return;
  std::unique_lock lock(mutex_);
  const Ratio best = best_;
  lock.unlock();
  on_progress_(best, evaluations);
}

void Scoreboard::note_ratio(const Ratio& ratio) {
  const std::scoped_lock lock(mutex_);
  best_ = std::max(best_, ratio);
}

void Scoreboard::check_probabilities(const std::vector<Number>& probabilities) {
  if (probabilities_.empty()) probabilities_ = probabilities;
  if (probabilities == probabilities_) return;
  const auto show = [](const auto& list) { return quote(join(list, std::mem_fn(&Number::str))); };
  refuse_two_ways(recipe_, fmt::format("its probabilities were first {} and then {}",
                                       show(probabilities_), show(probabilities)));
}

void Evaluator::spend(std::uint64_t offers) {
  throw_if_interrupted();
  if (left_.evaluations == 0 || left_.offers == 0 || scoreboard_.is_abandoned())
    throw Interrupted();
  --left_.evaluations;
  ++evaluations_;
  offers_ += offers;
  left_.offers -= std::min(offers, left_.offers);
  scoreboard_.count_evaluation();
}

Evaluator::Played Evaluator::play(const Instance& instance) {
  spend(instance.size());
  Recorder recorder(scoreboard_.recipe().create(pool_));
  Score score = replay(recorder, instance);
  scoreboard_.check_probabilities(score.probabilities);
  if (recorder.plays_jobs()) scoreboard_.note_wakes();
  return {recorder.take_answers(), std::move(score)};
}

Evaluator::Played Evaluator::play_with_spot_check(const Instance& instance) {
  Played played = play(instance);
  if (++games_ % kGamesBetweenSpotChecks == 0) expect_again(instance, played.answers, played.score);
  return played;
}

void Evaluator::expect_again(const Instance& instance, const std::vector<Branches>& answers,
                             const Score& score) {
  const Played again = play(instance);
  const auto [first, second] = std::ranges::mismatch(answers, again.answers);
  if (first != answers.end() && !player_wakes()) {
    refuse_two_ways(scoreboard_.recipe(), fmt::format("at {} it said first {} and then {}",
                                                      describe(instance[first - answers.begin()]),
                                                      tell(*first), tell(*second)));
  }
  if (first != answers.end() || again.score.takes != score.takes) {
    refuse_two_ways(scoreboard_.recipe(),
                    fmt::format("given {} twice, it started different ones when woken, or at "
                                "different times",
                                counted(instance.size(), "job")));
  }
}

void Evaluator::confirm(const Trial& trial) {
  expect_again(trial.instance, trial.answers, trial.score);
}

TrialPtr Evaluator::score(const Space& space, Instance instance) {
  space.repair(instance);
  Played played = play_with_spot_check(instance);
  Optimum optimum = offline_optimum(instance);
  // Long sums make each offer dearer.
  left_.offers -= std::min<std::uint64_t>(
      left_.offers, instance.size() * (bit_size(optimum.value) / kBitsOfCheapSum));
  const Ratio ratio(optimum.value, played.score.expected_gain);
  TrialPtr trial = std::make_shared<const Trial>(
      Trial{space, std::move(instance), std::move(played.answers), std::move(played.score),
            std::move(optimum), ratio, evaluations_, Clock::now()});
  if (trial->size() <= most_intervals(space) && best_trials_.add(trial))
    scoreboard_.note_ratio(ratio);
  return trial;
}

std::vector<Branches> Evaluator::ask(const Space& space, Instance instance) {
  space.repair(instance);
  return play_with_spot_check(instance).answers;
}

std::pair<Game, std::vector<Branches>> Evaluator::watch(const OpeningAdversary& opener) {
  spend(0);
  Recorder recorder(scoreboard_.recipe().create(pool_));
  scoreboard_.check_probabilities(checked_probabilities(recorder));
  const auto refuse_if_huge = [&](const Set& set) {
    if (set.end() > left_.offers) throw Interrupted();
  };
  Game game = play_against(opener.play, recorder, opener.target, {refuse_if_huge, {}});
  return {std::move(game), recorder.take_answers()};
}

}  // namespace gauntlet::searching
