#include <algorithm>
#include <map>

#include <gauntlet/engine/optimum.hpp>
#include <gauntlet/math/linear_program.hpp>
#include <gauntlet/research/search/decimals.hpp>
#include <gauntlet/research/search/jobs/balance.hpp>

namespace gauntlet::searching {
namespace {

// It stands for the weight of the first over that of the second.
using JobPair = std::pair<Id, Id>;

double quotient_in(const Trial& trial, const JobPair& pair) {
  return trial.instance[pair.first].weight.to_double() /
         trial.instance[pair.second].weight.to_double();
}

// The last job that the branch has started by then.
std::optional<Start> started_by(const Trial& trial, std::size_t branch, const Number& time) {
  const std::vector<Start>& takes = trial.score.takes[branch];
  const auto later =
      std::ranges::find_if(takes, [&](const Start& take) { return trial.time_of(take) > time; });
  if (later == takes.begin()) return std::nullopt;
  return later[-1];
}

// Where two games on the same times part: what a branch goes on with in each.
struct Parting {
  Number time;
  std::optional<Id> before;
  std::optional<Id> now;
};

Parting find_parting(const Trial& before, const Trial& now) {
  std::optional<Parting> first;
  for (std::size_t branch = 0; branch < before.score.takes.size(); ++branch) {
    const auto parts = std::ranges::mismatch(before.score.takes[branch], now.score.takes[branch]);
    const auto consider = [&](const Trial& trial, auto take) {
      if (take == trial.score.takes[branch].end()) return;
      const Number& time = trial.time_of(*take);
      if (first && first->time <= time) return;
      const auto choice = [&](const Trial& game, auto own) -> std::optional<Id> {
        const std::vector<Start>& takes = game.score.takes[branch];
        if (own != takes.end() && game.time_of(*own) == time) return own->id;
        if (own != takes.begin() && game.time_of(own[-1]) + 1 > time) return own[-1].id;
        return std::nullopt;
      };
      first = {time, choice(before, parts.in1), choice(now, parts.in2)};
    };
    consider(before, parts.in1);
    consider(now, parts.in2);
  }
  return first.value();
}

// A start that a branch did not make before, and the weight of what it ran then.
struct Temptation {
  Id job = 0;
  double rival = 0;
};

// The change may have moved and renumbered the jobs, so they are known by their weights.
std::optional<Temptation> first_temptation(const Trial& before, const Trial& now) {
  std::optional<Temptation> first;
  const Number* earliest = nullptr;
  for (std::size_t branch = 0; branch < now.score.takes.size(); ++branch) {
    for (const Start& take : now.score.takes[branch]) {
      const Number& time = now.time_of(take);
      const auto is_alike = [&](const Start& old) {
        return before.instance[old.id].weight == now.instance[take.id].weight;
      };
      if (earliest != nullptr && *earliest <= time) break;
      const std::optional<Start> rival = started_by(before, branch, time);
      if (!rival || std::ranges::any_of(before.score.takes[branch], is_alike)) continue;
      first = {take.id, before.instance[rival->id].weight.to_double()};
      earliest = &time;
    }
  }
  return first;
}

class Balancer {
 public:
  Balancer(const TrialPtr& start, const Balancing& how, Factors& factors, Evaluator& evaluator)
      : base_(start), how_(how), factors_(factors), evaluator_(evaluator) {
    if (how.changed_at) keep_old_ties();
  }

  TrialPtr run() {
    TrialPtr best = base_;
    const std::size_t games = kGamesOfBalance + kGamesForBalancedJob * base_->size();
    for (std::size_t left = how_.is_exact ? 4 * games : games; left > 0; --left) {
      std::optional<Instance> proposal = propose();
      if (!proposal) break;
      const TrialPtr trial = evaluator_.score(base_->space, std::move(*proposal));
      if (trial->ratio > best->ratio) best = trial;
      if (!can_be_balanced(*trial)) break;
      if (trial->score.takes == base_->score.takes) {
        base_ = trial;
        for (auto& [pair, bound] : bounds_) narrow(bound, bound.fails, quotient_in(*trial, pair));
      } else if (!blame(*trial)) {
        break;
      }
    }
    return best;
  }

  static bool can_be_balanced(const Trial& trial) {
    return trial.space.has(Trait::kWeight) && trial.rough_ratio() < 1 / kLeastPromise &&
           std::ranges::all_of(trial.instance, [](const Offer& job) {
             const double weight = job.weight.to_double();
             return weight > kSmallest && weight < kLargest;
           });
  }

 private:
  // The starts stay as they are at the quotient `holds`, and not at the lower `fails`.
  struct Bound {
    double fails = 0;
    double holds = 0;
    bool has_moved = false;  // a wrong suspect never holds below its first value
  };

  void narrow(Bound& bound, double fails, double holds) {
    bound.has_moved = bound.has_moved || holds < bound.holds * (1 - kBesideFactor);
    bound.fails = std::max(bound.fails, fails);
    bound.holds = std::min(bound.holds, holds);
    if (bound.has_moved && bound.holds < bound.fails * (1 + kBesideFactor / 4)) {
      factors_.learn(bound.holds);
    }
  }

  // Whether the two stand in a known factor, as they did before the instance changed elsewhere.
  [[nodiscard]] bool is_old_tie(const JobPair& pair) const {
    return how_.changed_at && base_->instance[pair.first].release != *how_.changed_at &&
           base_->instance[pair.second].release != *how_.changed_at &&
           factors_.near(quotient_in(*base_, pair));
  }

  [[nodiscard]] Bound first_bound(const JobPair& pair) const {
    const double quotient = quotient_in(*base_, pair);
    return {is_old_tie(pair) ? *factors_.near(quotient) * (1 - kBesideFactor) : 0, quotient};
  }

  // Of each arrival with what a branch runs then.
  void keep_old_ties() {
    for (const Offer& job : base_->instance) {
      const Number just_before = job.release - nearly(kSmallest);
      for (std::size_t branch = 0; branch < base_->score.takes.size(); ++branch) {
        const std::optional<Start> rival = started_by(*base_, branch, just_before);
        if (!rival || base_->time_of(*rival) + 1 <= job.release) continue;
        const JobPair pair = base_->answers[job.id].contains(branch) ? JobPair(job.id, rival->id)
                                                                     : JobPair(rival->id, job.id);
        if (is_old_tie(pair)) bounds_[pair] = first_bound(pair);
      }
    }
  }

  // The least quotient that the next proposal may have.
  [[nodiscard]] double level_of(const Bound& bound) const {
    if (const std::optional<double> factor = factors_.amid(bound.fails, bound.holds)) {
      const bool tries_below = how_.is_exact && bound.holds < *factor * (1 + 2 * kBesideFactor) &&
                               bound.fails < *factor * (1 - 2 * kBesideFactor);
      return *factor * (tries_below ? 1 - kBesideFactor : 1 + kBesideFactor);
    }
    const double width = how_.is_exact ? kBesideFactor / 4 : kRoughBound;
    if (bound.holds < bound.fails * (1 + width)) return bound.holds * (1 + kMarginOfRow);
    return std::sqrt(bound.fails * bound.holds);
  }

  // The likeliest first: the two jobs themselves, and then each with what any branch ran last.
  [[nodiscard]] std::vector<JobPair> suspects(const Parting& parting) const {
    std::vector<JobPair> pairs;
    if (parting.before && parting.now) pairs.emplace_back(*parting.before, *parting.now);
    std::vector<Id> others;
    for (std::size_t branch = 0; branch < base_->score.takes.size(); ++branch) {
      for (const Number& time : {parting.time, parting.time - nearly(kSmallest)}) {
        if (const auto other = started_by(*base_, branch, time)) others.push_back(other->id);
      }
    }
    for (const Offer& job : base_->instance) {
      if (job.release <= parting.time && parting.time + 1 <= job.deadline) others.push_back(job.id);
    }
    for (const Id other : others) {
      if (parting.before) pairs.emplace_back(*parting.before, other);
      if (parting.now) pairs.emplace_back(other, *parting.now);
    }
    return pairs;
  }

  // Bounds a quotient that has fallen, by choice one that has passed a known factor.
  bool blame(const Trial& failed) {
    const std::vector<JobPair> pairs = suspects(find_parting(*base_, failed));
    for (const bool needs_factor : {true, false}) {
      for (const JobPair& pair : pairs) {
        const auto known = bounds_.find(pair);
        Bound bound = known != bounds_.end() ? known->second : first_bound(pair);
        const double quotient = quotient_in(failed, pair);
        if (quotient > bound.holds * (1 - kMarginOfRow)) continue;
        if (known != bounds_.end() && quotient <= bound.fails) continue;
        if (needs_factor && !factors_.between(quotient, bound.holds)) continue;
        narrow(bound, quotient, bound.holds);
        bounds_[pair] = bound;
        return true;
      }
    }
    return false;
  }

  // Variable i is the share by which weight i grows. The expected gain stays, so the ratio is
  // linear.
  [[nodiscard]] std::optional<Instance> propose() const {
    const Trial& base = *base_;
    math::FloatProgram program;
    const std::vector<double> gains = base.shares_of_gain();
    for (const double side : {1, -1}) {
      for (Id id = 0; id < base.size(); ++id) program.add(id, side * gains[id]);
      program.end_row(0);
    }
    for (const auto& [pair, bound] : bounds_) {
      const double share = level_of(bound) / quotient_in(base, pair);
      program.add(pair.second, share);
      program.add(pair.first, -1);
      program.end_row(1 - share);
    }
    program.goal = base.shares_of_optimum();
    for (Id id = 0; id < base.size(); ++id) {
      program.add(id, 1);
      program.end_row(kFirstRadius - 1);
      program.add(id, -1);
      program.end_row(1 - 1 / kFirstRadius);
    }
    const auto solution = math::solve_in_floats(program, {});
    if (!solution) return std::nullopt;

    Instance instance = base.instance;
    double promised = base.rough_ratio();
    for (Offer& job : instance) {
      job.weight = nearly(job.weight.to_double() * (1 + solution->values[job.id]));
      promised += program.goal[job.id] * solution->values[job.id];
    }
    const double least_rise = how_.is_exact ? kMarginOfRow : kLeastQuickPromise;
    if (promised < std::max(how_.wanted, base.rough_ratio() * (1 + least_rise)))
      return std::nullopt;
    return instance;
  }

  TrialPtr base_;  // the last with the starts of the first
  const Balancing& how_;
  Factors& factors_;
  Evaluator& evaluator_;
  std::map<JobPair, Bound> bounds_;
};

}  // namespace

TrialPtr balance(const TrialPtr& start, const Balancing& how, Factors& factors,
                 Evaluator& evaluator) {
  if (!Balancer::can_be_balanced(*start)) return start;
  return Balancer(start, how, factors, evaluator).run();
}

TrialPtr win_back_starts(const Trial& before, TrialPtr changed, double wanted,
                         const Factors& factors, Evaluator& evaluator) {
  const Number needed = nearly(wanted * before.score.expected_gain.to_double());
  for (int left = kTriesToWinBack; changed->optimum.value > needed; --left) {
    const std::optional<Temptation> temptation = first_temptation(before, *changed);
    if (!temptation) return changed;
    Instance jobs = changed->instance;
    Offer& job = jobs[temptation->job];
    const std::optional<double> factor =
        factors.between(temptation->rival / job.weight.to_double() * (1 + kBesideFactor), kLargest);
    if (left == 0 || !factor) break;
    before.space.set(job, Trait::kWeight,
                     nearly(temptation->rival / *factor * (1 - kBesideFactor)));
    if (offline_optimum(jobs).value <= needed) break;
    changed = evaluator.score(before.space, std::move(jobs));
  }
  return nullptr;
}

}  // namespace gauntlet::searching
