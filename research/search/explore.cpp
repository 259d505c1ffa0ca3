#include <algorithm>

#include <gauntlet/engine/stop.hpp>
#include <gauntlet/research/search/chain.hpp>
#include <gauntlet/research/search/explore.hpp>
#include <gauntlet/research/search/jobs/errands.hpp>
#include <gauntlet/research/search/local.hpp>
#include <gauntlet/research/search/opening.hpp>
#include <gauntlet/research/search/reweigh.hpp>
#include <gauntlet/research/search/survey/survey.hpp>
#include <gauntlet/research/search/tunables.hpp>

namespace gauntlet::searching {
namespace {

struct Task {
  std::function<std::optional<ChainStart>(Evaluator&, Dice&)> work;
  Budget budget;
  std::uint64_t seed = 0;
  BestTrials found{};
  std::uint64_t evaluations = 0;
  std::uint64_t offers = 0;
  std::optional<ChainStart> unfinished{};

  void take_results(const Evaluator& evaluator) {
    found = evaluator.best_trials();
    evaluations = evaluator.evaluations();
    offers = evaluator.offers();
  }
};

Instance one_interval(const Space& space, Dice& dice) {
  const auto release = dice.pick<Number>({0, 0, 1, Number(1, 2), Number(3, 2), 2});
  return {space.interval(release, dice.one_in(2) ? 1 : std::exp(10 * random_share(dice) - 3))};
}

class Generations {
 public:
  Generations(const SearchPlan& search_plan, Scoreboard& scoreboard, Workers& workers,
              BestTrials& best_trials, Improvement& last_improvement)
      : plan_(search_plan),
        scoreboard_(scoreboard),
        workers_(workers),
        best_trials_(best_trials),
        last_improvement_(last_improvement),
        counted_(scoreboard.evaluations()),
        probabilities_(best_trials.best()->score.probabilities),
        dice_(search_plan.seed) {
    if (!plan_.blind && Survey::suits(plan_.spaces[0], probabilities_.size())) {
      survey_.emplace(plan_.spaces[0], probabilities_, scoreboard.most_intervals());
    }
    if (!plan_.blind && plan_.spaces[0].has(Trait::kSlack))
      jobs_.emplace(plan_.spaces[0], best_trials);
  }

  void run() {
    std::size_t count = kFirstTasks;
    for (bool is_first = true; goes_on(); is_first = false) {
      if (is_first && !plan_.blind) plan_openings();
      for (ChainStart& start : std::exchange(unfinished_, {})) plan_chain(std::move(start));
      if (!plan_.blind) plan_follow_ups();
      const bool tries_small = jobs_ && plan_errands(jobs_->next_small_instances());
      if (jobs_) count = tries_small ? 0 : tasks_.size() + tasks_for_jobs();
      while (tasks_.size() < count && unplanned() > 0) plan_at_random();
      const TrialPtr before = last_improvement_.trial;
      const std::uint64_t effort = run_tasks();
      // Where lengths or deadlines are free, the survey sees only a part of the class.
      const bool favours_survey = !jobs_ && !plan_.spaces[0].has(Trait::kLength) &&
                                  (is_first || last_improvement_.trial == before);
      survey_for(jobs_ ? effort / kEffortForEachSurveyed
                       : effort * (favours_survey ? kTurnsOfSurvey : 1));
      if (!survey_ || survey_->is_finished()) count = std::min(count + 4, most_tasks());
    }
  }

 private:
  // Says how much effort they took, in offers.
  std::uint64_t run_tasks() {
    try {
      workers_.run(tasks_.size(), [&](std::size_t i, ProcessPool& pool) { work(tasks_[i], pool); });
    } catch (const Interrupted&) {
      merge();
      throw;
    }
    merge();
    std::uint64_t effort = 0;
    for (const Task& task : tasks_) effort += task.offers + kOffersForNewGame * task.evaluations;
    tasks_.clear();
    if (jobs_) jobs_->take_in_factors();
    planned_ = 0;
    return effort;
  }

  void survey_for(std::uint64_t effort) {
    credit_of_survey_ += static_cast<std::int64_t>(effort);
    std::uint64_t since_follow_ups = 0;
    while (survey_ && !survey_->is_finished() && credit_of_survey_ > 0 && goes_on()) {
      const std::uint64_t most = unplanned() / kEvaluationsOfErrand;
      if (most < kFewestErrands) return;
      for (Survey::Errand& errand :
           survey_->next_round(most, best_trials_.best()->rough_ratio(), dice_)) {
        plan(kEvaluationsOfErrand, kOffersOfChain,
             [errand = std::move(errand)](Evaluator& evaluator, Dice& dice) {
               errand(evaluator, dice);
               return std::nullopt;
             });
      }
      if (since_follow_ups > kOffersOfChain) {
        plan_follow_ups();
        since_follow_ups = 0;
      }
      const std::uint64_t spent = run_tasks();
      since_follow_ups += spent;
      credit_of_survey_ -= static_cast<std::int64_t>(spent);
    }
  }

  [[nodiscard]] std::uint64_t unplanned() const { return plan_.evaluations - counted_ - planned_; }

  [[nodiscard]] bool goes_on() const {
    return best_trials_.best()->ratio.finite() && scoreboard_.evaluations() < plan_.evaluations &&
           Clock::now() < plan_.deadline;
  }

  // Only a search that need not repeat may depend on the number of threads.
  [[nodiscard]] std::size_t most_tasks() const {
    if (plan_.evaluations != kUnlimited) return kMostTasks;
    return std::max(kMostTasks, 8 * workers_.size());
  }

  // Few, since each generation builds on the shapes that the last one found.
  [[nodiscard]] std::size_t tasks_for_jobs() const {
    if (plan_.evaluations != kUnlimited) return kFirstTasks;
    return std::max(kFirstTasks, 3 * workers_.size());
  }

  void plan(std::uint64_t evaluations, std::uint64_t offers, decltype(Task::work) work) {
    evaluations = std::min(evaluations, unplanned());
    planned_ += evaluations;
    if (!scoreboard_.recipe().speaks_protocol) offers *= kBonusInProcess;
    tasks_.push_back({std::move(work), {evaluations, offers}, dice_.below(kUnlimited)});
  }

  // Says whether there are any.
  bool plan_errands(const std::vector<JobErrands::Errand>& errands) {
    for (const JobErrands::Errand& errand : errands) {
      plan(errand.budget.evaluations, errand.budget.offers,
           [work = errand.work](Evaluator& evaluator, Dice& dice) {
             work(evaluator, dice);
             return std::nullopt;
           });
    }
    return !errands.empty();
  }

  void plan_openings() {
    for (const OpeningAdversary& opener : plan_.openers) {
      plan(kEvaluationsOfOpener, kOffersOfOpener, [&](Evaluator& evaluator, Dice&) {
        open_with(opener, plan_.spaces.front(), evaluator);
        return std::nullopt;
      });
    }
    for (const Space& space : plan_.spaces) {
      if (!space.weights_vary()) continue;
      plan_chain({space, {space.interval(0, 1)}, Style::plain(probabilities_)});
    }
  }

  void plan_chain(ChainStart start) {
    plan(kEvaluationsOfChain, kOffersOfChain,
         [start = std::move(start)](Evaluator& evaluator, Dice&) {
           return extend_chain(start, evaluator);
         });
  }

  // What is worth one try on each new best.
  void plan_follow_ups() {
    if (jobs_) plan_errands(jobs_->follow_ups());
    const TrialPtr best = last_improvement_.trial;
    if (std::exchange(followed_up_, best) == best) return;
    TrialPtr start;
    for (const TrialPtr& trial : best_trials_.all()) {
      if ((!start || trial->ratio > start->ratio) && is_worth_reweighing(*trial)) start = trial;
    }
    if (!start || std::exchange(reweighed_, start) == start) return;
    plan(kEvaluationsOfReweighing, kOffersOfChain, [this, start](Evaluator& evaluator, Dice&) {
      reweigh(*start, survey_ ? survey_->hunches() : Hunches(), evaluator);
      return std::nullopt;
    });
  }

  // The best, or any other with a leaning to the small, whose games are cheap.
  TrialPtr pick_start() {
    if (dice_.one_in(3)) return best_trials_.best();
    std::vector<TrialPtr> all = best_trials_.all();
    // Long chains without slack are easy to find, and would crowd out the rest.
    if (std::ranges::any_of(all, &Trial::uses_slack) && dice_.one_in(2)) {
      std::erase_if(all, [](const TrialPtr& trial) { return !trial->uses_slack(); });
    }
    return all[dice_.below(1 + dice_.below(all.size()))];
  }

  void plan_at_random() {
    if (jobs_ && !dice_.one_in(kTasksForEachPlain)) {
      plan_errands({jobs_->at_random(dice_)});
      return;
    }
    const TrialPtr start = dice_.one_in(3) ? nullptr : pick_start();
    const Space space = start ? start->space : plan_.spaces[dice_.below(plan_.spaces.size())];
    const std::size_t kind = dice_.below(8);
    const std::uint64_t offers = kOffersOfTask + (start ? 4 * start->size() : 0);

    const auto work = [=, this](Evaluator& evaluator, Dice& dice) -> std::optional<ChainStart> {
      if (!plan_.blind && kind < 2 && space.weights_vary()) {
        Instance opening = start ? start->instance : one_interval(space, dice);
        if (dice.one_in(2)) opening.resize(1 + dice.below(opening.size()));
        return extend_chain({space, opening, Style::random(probabilities_, dice)}, evaluator);
      }
      if (!plan_.blind && kind == 2 && start) push_to_edges(start, evaluator, dice);
      wander(start ? start : evaluator.score(space, one_interval(space, dice)),
             plan_.blind ? mutate_blindly : mutate_near_ties, evaluator, dice);
    };
    plan(kEvaluationsOfTask, offers, work);
  }

  void work(Task& task, ProcessPool& pool) {
    Evaluator evaluator(scoreboard_, &pool, task.budget);
    Dice dice(task.seed);
    try {
      // Most tasks go on until their budget is spent.
      ends_before(plan_.deadline, [&] { task.unfinished = task.work(evaluator, dice); });
    } catch (const Interrupted&) {
      task.take_results(evaluator);
      throw;
    } catch (...) {
      scoreboard_.abandon();
      throw;
    }
    task.take_results(evaluator);
  }

  // The survey finds long chains more cheaply, so it makes way only for one that rivals the best.
  [[nodiscard]] bool deserves_more(const Task& task) const {
    if (!survey_ || survey_->is_finished()) return true;
    return task.found.best() &&
           task.found.best()->ratio >= best_trials_.best()->ratio_less(Number(1, 50));
  }

  void merge() {
    for (Task& task : tasks_) {
      for (const TrialPtr& trial : task.found.all()) best_trials_.add(trial);
      last_improvement_.note(task.found.best(), counted_);
      counted_ += task.evaluations;
      if (task.unfinished && deserves_more(task) && unfinished_.size() < kMostUnfinishedChains)
        unfinished_.push_back(std::move(*task.unfinished));
    }
  }

  const SearchPlan& plan_;
  Scoreboard& scoreboard_;
  Workers& workers_;
  BestTrials& best_trials_;
  Improvement& last_improvement_;
  // The evaluations of the tasks that have been merged.
  std::uint64_t counted_;
  std::vector<Number> probabilities_;
  Dice dice_;
  std::vector<Task> tasks_;
  // Chains that were still paying when their budget ended.
  std::vector<ChainStart> unfinished_;
  std::uint64_t planned_ = 0;  // evaluations
  std::optional<Survey> survey_;
  std::optional<JobErrands> jobs_;
  std::int64_t credit_of_survey_ = 0;
  TrialPtr reweighed_;
  TrialPtr followed_up_;
};

}  // namespace

void explore(const SearchPlan& search_plan, Scoreboard& scoreboard, Workers& workers,
             BestTrials& best_trials, Improvement& last_improvement) {
  Generations(search_plan, scoreboard, workers, best_trials, last_improvement).run();
}

}  // namespace gauntlet::searching
