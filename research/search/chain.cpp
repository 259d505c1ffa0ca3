#include <algorithm>

#include <gauntlet/engine/stop.hpp>
#include <gauntlet/research/search/chain.hpp>
#include <gauntlet/research/search/decimals.hpp>
#include <gauntlet/research/search/ladder.hpp>
#include <gauntlet/research/search/tunables.hpp>

namespace gauntlet::searching {
namespace {

struct Step {
  bool cut = false;
  Bracket weights;
  Branches takers_below;
  Branches takers_above;
};

// The instance so far, with the answers that the player gave or is expected to give.
struct Prefix {
  Instance instance;
  std::vector<Branches> answers;
  std::vector<Step> steps;
};

// When the twins of a step arrive.
struct Timing {
  bool cut = false;
  Number below;
  Number above;
  Number pause;
};

class Chain {
 public:
  Chain(const ChainStart& start, Evaluator& evaluator)
      : space_(start.space),
        style_(start.style),
        evaluator_(evaluator),
        most_intervals_(evaluator.most_intervals(space_)),
        at_{start.instance, {}, {}} {}

  void run() {
    score_position();
    ratio_at_start_ = best_ratio_;
    // What no branch took at the end is a lighter twin, which the next step will find again.
    while (at_.answers.size() > 1 && at_.answers.back().empty()) {
      at_.instance.pop_back();
      at_.answers.pop_back();
    }
    const std::size_t patience = 2 * style_.quorum + 3;
    while (idle_steps_ < patience && at_.instance.size() < most_intervals_) {
      ++idle_steps_;
      if (!step()) return;
      repeat_round();
    }
  }

  [[nodiscard]] std::optional<ChainStart> restart() const {
    if (ratio_at_start_ == 0 || best_ratio_ <= ratio_at_start_) return std::nullopt;
    return ChainStart{space_, at_.instance, style_};
  }

 private:
  TrialPtr score(Instance instance) {
    TrialPtr trial = evaluator_.score(space_, std::move(instance));
    if (trial->rough_ratio() > best_ratio_ * (1 + kLeastRise)) {
      best_ratio_ = trial->rough_ratio();
      idle_steps_ = 0;
    }
    return trial;
  }

  void score_position() {
    const TrialPtr trial = score(at_.instance);
    at_.instance = trial->instance;
    at_.answers = trial->answers;
  }

  // The intervals that the watched branches run at the last arrival, one entry a branch.
  [[nodiscard]] std::vector<const Offer*> running() const {
    std::vector<const Offer*> held;
    std::uint64_t unseen = style_.watched.bits();
    for (std::size_t i = at_.instance.size(); i-- > 0 && unseen != 0;) {
      const std::uint64_t takers = at_.answers[i].bits() & unseen;
      unseen &= ~takers;
      if (at_.instance[i].deadline <= at_.instance.back().release) continue;
      held.insert(held.end(), std::popcount(takers), &at_.instance[i]);
    }
    return held;
  }

  // Where the style cuts now, if it does.
  [[nodiscard]] std::optional<Number> cut() const {
    const Number& now = at_.instance.back().release;
    const Number last_cut = last_deadline([&](const Number& time) { return time <= now; });
    std::vector<Number> ends;
    std::size_t moved = 0;
    for (const Offer* held : running()) {
      ends.push_back(held->deadline);
      if (held->release >= last_cut) ++moved;
    }
    if (moved < std::min(style_.quorum, ends.size())) return std::nullopt;
    std::ranges::sort(ends);
    const Number time = last_deadline([&](const Number& deadline) {
      return style_.completed >= ends.size() || deadline < ends[style_.completed];
    });
    return time > now ? std::optional(time) : std::nullopt;
  }

  template <class Allows>
  [[nodiscard]] Number last_deadline(const Allows& allows) const {
    Number latest;
    for (const Offer& offer : at_.instance) {
      if (allows(offer.deadline) && offer.deadline > latest) latest = offer.deadline;
    }
    return latest;
  }

  [[nodiscard]] double room_after(const Number& now) const {
    Number next = now + at_.instance.back().length;
    for (const Offer& offer : at_.instance) {
      if (offer.deadline > now && offer.deadline < next) next = offer.deadline;
    }
    return (next - now).to_double();
  }

  // Empty when the times are nested too deeply to go on.
  std::optional<Timing> next_timing() {
    for (bool spread = false;; spread = true) {
      const std::optional<Number> cut_time = cut();
      const Number now = cut_time.value_or(at_.instance.back().release);
      const double room = room_after(now);
      if (room < kLeastRoom && !spread && has_unit_length(at_.instance)) {
        spread_times(at_.instance);
        continue;
      }
      if (room * style_.stride < kSmallest) return std::nullopt;
      const bool keeps_apart = evaluator_.player_wakes() || space_.tight_at_once == 1;
      const Number pause = keeps_apart ? nearly(room * kShareBetweenWakes, 1) : 0;
      return Timing{cut_time.has_value(), cut_time ? now : now + pause,
                    now + nearly(room * style_.stride, 2), pause};
    }
  }

  // The number of steps from the last cut but one to the last, or 0.
  [[nodiscard]] std::size_t period() const {
    const auto last = std::ranges::find_if(at_.steps.rbegin(), at_.steps.rend(), &Step::cut);
    if (last == at_.steps.rend()) return 0;
    const auto before = std::ranges::find_if(last + 1, at_.steps.rend(), &Step::cut);
    return before == at_.steps.rend() ? 0 : before - last;
  }

  [[nodiscard]] const Step& step_back(std::size_t count) const {
    return at_.steps[at_.steps.size() - count];
  }

  // By what factor the weight rose in the same step of the last round, or else in the last step.
  [[nodiscard]] double expected_rise() const {
    const std::size_t back = std::max<std::size_t>(period(), 1);
    if (at_.steps.size() <= back) return 1;
    return *step_back(back).weights.above / *step_back(back + 1).weights.above;
  }

  bool step() {
    const std::optional<Timing> timing = next_timing();
    const double top = std::max(at_.instance.back().weight.to_double(), kSmallest);
    if (!timing || !(top < kLargest)) return false;
    Step step{
        timing->cut,
        find_least_taken({space_, at_.instance, timing->above, style_.watched, top,
                          expected_rise() / style_.overshoot, style_.starts_light, timing->pause},
                         evaluator_),
        {},
        {}};
    Instance longer = at_.instance;
    if (step.weights.below) {
      longer.push_back(space_.interval(timing->below, *step.weights.below));
      step.takers_below = score(longer)->answers.back();
    }
    if (!step.weights.above) return false;
    *step.weights.above *= style_.overshoot;
    longer.push_back(space_.interval(timing->above, *step.weights.above));
    const TrialPtr trial = score(std::move(longer));
    step.takers_above = trial->answers.back();
    at_.instance = trial->instance;
    at_.answers = trial->answers;
    at_.steps.push_back(step);
    ++steps_since_repeat_;
    return true;
  }

  // Appends the step of one round ago, heavier by `growth`. The twins move apart a little each
  // time, by more than the error in `growth`.
  bool copy_step(std::size_t period, double growth) {
    Step step = step_back(period);
    const std::optional<Timing> timing = next_timing();
    *step.weights.above *= growth * (1 + 2 * kBracketWidth);
    if (!timing || timing->cut != step.cut || *step.weights.above >= kLargest) return false;
    if (step.weights.below) {
      *step.weights.below *= growth * (1 - 2 * kBracketWidth);
      at_.instance.push_back(space_.interval(timing->below, *step.weights.below));
      at_.answers.push_back(step.takers_below);
    }
    at_.instance.push_back(space_.interval(timing->above, *step.weights.above));
    at_.answers.push_back(step.takers_above);
    at_.steps.push_back(step);
    return true;
  }

  void repeat_round() {
    const std::size_t steps = period();
    // Growth is measured between steps that asked. After a repeat, a round of them sees if it paid.
    if (steps == 0 || steps_since_repeat_ <= steps || idle_steps_ >= steps) return;
    const double growth = *step_back(1).weights.above / *step_back(steps + 1).weights.above;
    const std::size_t limit = most_intervals_ - std::min(most_intervals_, 2 * steps);

    const Prefix before = at_;
    for (std::size_t copied = 0; copied < repeats_ * steps && at_.instance.size() + 2 < limit &&
                                 copy_step(steps, growth);) {
      ++copied;
    }
    steps_since_repeat_ = 0;
    if (at_.steps.size() == before.steps.size()) return;
    // Should the budget end here, the position must not hold steps that nobody has checked.
    Prefix hoped = std::exchange(at_, before);
    if (evaluator_.ask(space_, hoped.instance) == hoped.answers) {
      at_ = std::move(hoped);
      repeats_ *= 2;
    } else {
      repeats_ = kFirstRepeats;
    }
  }

  Space space_;
  Style style_;
  Evaluator& evaluator_;
  std::size_t most_intervals_;
  Prefix at_;
  double best_ratio_ = 0;
  double ratio_at_start_ = 0;
  std::size_t idle_steps_ = 0;
  std::size_t steps_since_repeat_ = 0;
  std::size_t repeats_ = kFirstRepeats;
};

}  // namespace

Style Style::plain(std::span<const Number> probabilities) {
  const std::vector<std::size_t> live = live_branches(probabilities);
  Style style;
  for (const std::size_t branch : live) style.watched.add(branch);
  style.quorum = live.size();
  return style;
}

Style Style::random(std::span<const Number> probabilities, Dice& dice) {
  const std::vector<std::size_t> live = live_branches(probabilities);
  Style style = plain(probabilities);
  if (dice.one_in(2)) {
    style.watched = {live[dice.below(live.size())]};
    for (const std::size_t branch : live) {
      if (dice.one_in(3)) style.watched.add(branch);
    }
  }
  const auto watched = static_cast<std::size_t>(std::popcount(style.watched.bits()));
  style.quorum = dice.one_in(2) ? watched : 1 + dice.below(watched);
  style.completed = dice.one_in(3) ? dice.below(watched + 1) : 0;
  style.starts_light = dice.one_in(3);
  style.stride = dice.pick({0.01, 0.1, 0.5, 0.5, 0.9});
  style.overshoot = dice.one_in(4) ? dice.pick({1.01, 1.1, 1.25, 1.5, 2.0, 4.0}) : 1;
  return style;
}

std::optional<ChainStart> extend_chain(const ChainStart& start, Evaluator& evaluator) {
  Chain chain(start, evaluator);
  if (runs_to_end([&] { chain.run(); })) return std::nullopt;
  return chain.restart();
}

}  // namespace gauntlet::searching
