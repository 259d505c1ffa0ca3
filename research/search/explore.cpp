#include <algorithm>

#include <gauntlet/research/search/chain.hpp>
#include <gauntlet/research/search/explore.hpp>
#include <gauntlet/research/search/local.hpp>
#include <gauntlet/research/search/opening.hpp>

namespace gauntlet::searching {
namespace {

// Early generations are small, so that a slow player gets through several.
constexpr std::size_t kFirstTasks = 8;
constexpr std::size_t kMostTasks = 64;
constexpr std::size_t kMostUnfinishedChains = 3;

constexpr std::uint64_t kEvaluationsOfTask = 256;
constexpr std::uint64_t kOffersOfTask = 2'000;
constexpr std::uint64_t kEvaluationsOfChain = 512;
constexpr std::uint64_t kOffersOfChain = 20'000;
constexpr std::uint64_t kEvaluationsOfOpener = 8;
constexpr std::uint64_t kOffersOfOpener = 20'000;
// How many more offers a task gets when they need not go through a pipe.
constexpr std::uint64_t kBonusInProcess = 16;

struct Task {
  std::function<std::optional<ChainStart>(Judge&, Dice&)> work;
  Allowance allowance;
  std::uint64_t seed = 0;
  Front found{};
  std::optional<ChainStart> unfinished{};
};

Instance one_interval(const Space& space, Dice& dice) {
  const auto release = dice.pick<Number>({0, 0, 1, Number(1, 2), Number(3, 2), 2});
  return {space.interval(release, dice.one_in(2) ? 1 : std::exp(10 * random_share(dice) - 3))};
}

class Explorer {
 public:
  Explorer(const Expedition& expedition, Court& court, Crew& crew, Front& front)
      : expedition_(expedition),
        court_(court),
        crew_(crew),
        front_(front),
        probabilities_(front.best()->score.probabilities),
        dice_(expedition.seed) {}

  void run() {
    for (std::size_t count = kFirstTasks; goes_on(); count = std::min(count + 4, most_tasks())) {
      tasks_.clear();
      unplanned_ = expedition_.evaluations - court_.evaluations();
      if (count == kFirstTasks && !expedition_.blind) plan_openings();
      for (ChainStart& start : std::exchange(unfinished_, {})) plan_chain(std::move(start));
      while (tasks_.size() < count && unplanned_ > 0) plan_at_random();
      try {
        crew_.run(tasks_.size(), [&](std::size_t i, ProcessPool& pool) { work(tasks_[i], pool); });
      } catch (const Interrupted&) {
        merge();
        throw;
      }
      merge();
    }
  }

 private:
  [[nodiscard]] bool goes_on() const {
    return front_.best()->ratio.finite() && court_.evaluations() < expedition_.evaluations &&
           Clock::now() < expedition_.deadline;
  }

  // Only a search that need not repeat may depend on the number of threads.
  [[nodiscard]] std::size_t most_tasks() const {
    if (expedition_.evaluations != kUnlimited) return kMostTasks;
    return std::max(kMostTasks, 8 * crew_.size());
  }

  void plan(std::uint64_t evaluations, std::uint64_t offers, decltype(Task::work) work) {
    evaluations = std::min(evaluations, unplanned_);
    unplanned_ -= evaluations;
    if (!court_.recipe().speaks_protocol) offers *= kBonusInProcess;
    tasks_.push_back(
        {std::move(work), {evaluations, offers, expedition_.deadline}, dice_.below(kUnlimited)});
  }

  void plan_openings() {
    for (const Opener& opener : expedition_.openers) {
      plan(kEvaluationsOfOpener, kOffersOfOpener, [&](Judge& judge, Dice&) {
        open_with(opener, expedition_.spaces.front(), judge);
        return std::nullopt;
      });
    }
    for (const Space& space : expedition_.spaces) {
      if (!space.weights_vary()) continue;
      plan_chain({space, {space.interval(0, 1)}, Style::plain(probabilities_)});
    }
  }

  void plan_chain(ChainStart start) {
    plan(kEvaluationsOfChain, kOffersOfChain,
         [start = std::move(start)](Judge& judge, Dice&) { return extend_chain(start, judge); });
  }

  // The best, or any other with a leaning to the small, whose games are cheap.
  Found pick_start() {
    if (dice_.one_in(3)) return front_.best();
    const std::vector<Found> all = front_.all();
    return all[dice_.below(1 + dice_.below(all.size()))];
  }

  void plan_at_random() {
    const Found start = dice_.one_in(3) ? nullptr : pick_start();
    const Space space =
        start ? start->space : expedition_.spaces[dice_.below(expedition_.spaces.size())];
    const std::size_t kind = dice_.below(8);
    const std::uint64_t offers = kOffersOfTask + (start ? 4 * start->size() : 0);

    const auto work = [=, this](Judge& judge, Dice& dice) -> std::optional<ChainStart> {
      if (!expedition_.blind && kind < 2 && space.weights_vary()) {
        Instance opening = start ? start->instance : one_interval(space, dice);
        if (dice.one_in(2)) opening.resize(1 + dice.below(opening.size()));
        return extend_chain({space, opening, Style::random(probabilities_, dice)}, judge);
      }
      if (!expedition_.blind && kind == 2 && start) push_to_edges(start, judge, dice);
      wander(start ? start : judge.score(space, one_interval(space, dice)),
             expedition_.blind ? mutate_blindly : mutate_near_ties, judge, dice);
    };
    plan(kEvaluationsOfTask, offers, work);
  }

  void work(Task& task, ProcessPool& pool) {
    Judge judge(court_, &pool, task.allowance);
    Dice dice(task.seed);
    try {
      task.unfinished = task.work(judge, dice);
    } catch (const Spent&) {
      // The usual end of a task.
    } catch (const Interrupted&) {
      task.found = judge.front();
      throw;
    } catch (...) {
      court_.adjourn();
      throw;
    }
    task.found = judge.front();
  }

  void merge() {
    for (Task& task : tasks_) {
      for (const Found& trial : task.found.all()) front_.add(trial);
      if (task.unfinished && unfinished_.size() < kMostUnfinishedChains)
        unfinished_.push_back(std::move(*task.unfinished));
    }
  }

  const Expedition& expedition_;
  Court& court_;
  Crew& crew_;
  Front& front_;
  std::vector<Number> probabilities_;
  Dice dice_;
  std::vector<Task> tasks_;
  // Chains that were still paying when their allowance ended.
  std::vector<ChainStart> unfinished_;
  std::uint64_t unplanned_ = 0;
};

}  // namespace

void explore(const Expedition& expedition, Court& court, Crew& crew, Front& front) {
  Explorer(expedition, court, crew, front).run();
}

}  // namespace gauntlet::searching
