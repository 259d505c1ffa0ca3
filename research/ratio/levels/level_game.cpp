#include "level_game.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include <gauntlet/research/ratio/trace/algebra.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {
namespace {

template <class Item>
class Numbering {
 public:
  std::size_t of(const Item& item) {
    const auto [known, is_new] = indexes_.try_emplace(item, items_.size());
    if (is_new) items_.push_back(&known->first);
    return known->second;
  }
  const Item& operator[](std::size_t index) const { return *items_[index]; }
  [[nodiscard]] std::size_t size() const { return items_.size(); }

 private:
  std::map<Item, std::size_t> indexes_;
  std::vector<const Item*> items_;
};

void count_from_highest(std::initializer_list<std::span<int>> lists) {
  int highest = kLevelOfZero;
  for (const std::span<int> list : lists) {
    for (const int level : list) highest = std::max(highest, level);
  }
  for (const std::span<int> list : lists) {
    for (int& level : list) level -= level == kLevelOfZero ? 0 : highest;
  }
}

// Lists what can follow a state: each as a row, and the next state.
class LevelMoves {
 public:
  LevelMoves(const Machine& machine, const Course& course, const LevelRules& rules)
      : terms_(machine.terms), course_(course), rules_(rules), patterns_(rules.patterns) {}

  // Without a step, a slot ends before the tick.
  const std::set<Arc>& after(std::size_t state, std::optional<std::size_t> step) {
    const auto [known, is_new] = known_.try_emplace({state, step});
    found_ = &known->second;
    if (is_new && step) follow(states[state], course_.steps()[*step]);
    if (is_new && !step && rules_.has_slots() && states[state].slot + 1 < terms_.period)
      end_slot(states[state]);
    return known->second;
  }

  Numbering<LevelState> states;
  Numbering<LevelRow> rows;

 private:
  // Each weight is an index into `levels`, which end with one more weight of 0.
  struct Change {
    Levels levels;
    std::vector<std::size_t> kept;
    int slot = 0;
    int shortfall = 0;
    std::vector<std::size_t> charged{};
  };

  static Change standstill(const LevelState& state) {
    Change change{state.levels, std::vector<std::size_t>(state.levels.size()), state.slot,
                  state.shortfall};
    change.levels.push_back(kLevelOfZero);
    std::iota(change.kept.begin(), change.kept.end(), 0);
    return change;
  }

  void follow(const LevelState& state, const LevelStep& step) {
    if (!step.event) {
      if (state.levels[kTopBefore] == kLevelOfZero && state.levels[kTop] == kLevelOfZero)
        add(state, step, {state.levels, {}});
    } else if (step.event == Event::kTickComes && rules_.has_slots()) {
      if (state.slot + 1 == terms_.period) end_slot(state);
    } else if (step.event != Event::kOffer) {
      decide(state, step, state.levels);
    } else if (!rules_.has_slots() || (step.slots >> state.slot & 1U) != 0) {
      for (const Levels& levels : with_offer(state.levels)) decide(state, step, levels);
    }
  }

  const std::vector<Levels>& with_offer(const Levels& pattern) {
    std::vector<Levels>& all = with_offer_[pattern];
    if (!all.empty()) return all;
    all = patterns_.with_one_more(pattern);
    if (!rules_.positive_weights) all.emplace_back(pattern).push_back(kLevelOfZero);
    return all;
  }

  void end_slot(const LevelState& state) {
    Change change = standstill(state);
    change.kept[kTopBefore] = kTop;
    change.kept[kTop] = state.levels.size();
    change.slot = (state.slot + 1) % terms_.period;
    change.charged = {kTopBefore, kTop};
    change.shortfall = rules_.depth;
    add(state, {}, change);
  }

  void decide(const LevelState& state, const LevelStep& step, const Levels& levels) {
    bool is_open = false;
    for (const LevelCondition& condition : step.guard) {
      if (!may_hold(condition, levels, is_open)) return;
    }
    if (is_open) throw NeedsMoreReach();
    Change change{levels, {kTopBefore, kTop}, state.slot, state.shortfall};
    for (const std::size_t weight : step.kept) change.kept.push_back(kFirstOfMachine + weight);
    const std::size_t offer = state.levels.size();
    if (!rules_.has_slots()) {
      if (step.optimum_takes && levels[offer] != kLevelOfZero) change.charged = {offer};
    } else if (step.event == Event::kOffer && levels[offer] != kLevelOfZero) {
      const int rise = levels[kTop] == kLevelOfZero ? 0 : levels[offer] - levels[kTop];
      if (rise >= 0) change.kept[kTop] = offer;
      change.shortfall =
          std::min(rules_.depth, step.optimum_takes ? std::min(state.shortfall, std::max(-rise, 0))
                                                    : state.shortfall + std::max(rise, 0));
    }
    add(state, step, change);
  }

  bool may_hold(const LevelCondition& condition, const Levels& levels, bool& is_open) {
    if (condition.kind == LevelCondition::kRealWeights) return may_hold(condition.half, levels);
    const int higher = levels[kFirstOfMachine + condition.higher];
    if (condition.kind == LevelCondition::kResidue) {
      const int residue = higher == kLevelOfZero ? 0 : patterns_.residue(higher) % terms_.modulus;
      return (residue == condition.number) == condition.answer;
    }
    const int lower = levels[kFirstOfMachine + condition.lower];
    if (higher <= lower) return !condition.answer;
    if (lower == kLevelOfZero || higher - lower >= condition.number) return condition.answer;
    const auto is_between = [&](std::size_t leader) {
      return lower <= levels[leader] && levels[leader] < higher;
    };
    if (std::ranges::none_of(patterns_.leaders(levels), is_between)) return !condition.answer;
    return is_open = true;
  }

  // A real weight is at least its rounded one, and less than `step` times that.
  bool may_hold(const Halfspace& half, const Levels& levels) {
    bool is_zero = true;
    for (const Levels& ray : patterns_.rays(levels)) {
      Levels read(half.normal.size(), kLevelOfZero);
      for (std::size_t i = 0; i < read.size(); ++i) {
        if (half.normal[i] != 0) read[i] = ray[kFirstOfMachine + i];
        is_zero = is_zero && read[i] == kLevelOfZero;
      }
      count_from_highest({read});
      const auto [known, is_new] = is_positive_.try_emplace({&half, read});
      if (is_new) known->second = most_of(half.normal, read) > 0;
      if (known->second) return true;
    }
    return is_zero && !half.strict;
  }

  [[nodiscard]] Number most_of(const Vector& form, const Levels& levels) const {
    Number most;
    for (std::size_t i = 0; i < form.size(); ++i) {
      if (levels[i] != kLevelOfZero)
        most += form[i] * pow(rules_.step, levels[i] + (form[i] > 0 ? 1 : 0));
    }
    return most;
  }

  void add(const LevelState& state, const LevelStep& step, const Change& change) {
    const Levels& levels = change.levels;
    const auto leaders_among = [&](const std::vector<std::size_t>& weights) {
      std::vector<std::size_t> leaders = patterns_.leaders(picked(levels, weights));
      for (std::size_t& leader : leaders) leader = weights[leader];
      return leaders;
    };
    const auto before = leaders_among(standstill(state).kept);
    const auto after = leaders_among(change.kept);
    const auto charged = leaders_among(change.charged);
    LevelState bill;
    if (!charged.empty()) {
      bill = {rules_.has_slots() ? patterns_.of(picked(levels, change.charged)) : Levels{0}, 0,
              state.shortfall};
    }
    // Nothing follows the end of the game, so its arcs are loops.
    const bool is_end = change.kept.empty();
    const std::size_t next =
        states.of(is_end ? state
                         : LevelState{patterns_.of(picked(levels, change.kept)), change.slot,
                                      change.shortfall});
    const std::vector<Levels> rays = patterns_.rays(levels);
    if (rays.empty()) found_->emplace(rows.of({}), next);
    for (const Levels& ray : rays) {
      LevelRow row{picked(ray, before), picked(ray, after), bill, picked(ray, charged)};
      if (step.probability != 0) row.earned = ray[kFirstOfMachine + step.earned];
      if (row.earned != kLevelOfZero) row.probability = step.probability;
      count_from_highest({row.before, row.after, row.charged, {&row.earned, 1}});
      found_->emplace(rows.of(row), next);
    }
  }

  const Terms& terms_;
  const Course& course_;
  const LevelRules& rules_;
  const Patterns& patterns_;
  std::map<std::pair<std::size_t, std::optional<std::size_t>>, std::set<Arc>> known_;
  std::set<Arc>* found_ = nullptr;
  std::map<Levels, std::vector<Levels>> with_offer_;
  std::map<std::pair<const Halfspace*, Levels>, bool> is_positive_;
};

}  // namespace

LevelGame::LevelGame(const Machine& machine, const Course& course, const LevelRules& rules) {
  LevelMoves moves(machine, course, rules);
  Levels start(kFirstOfMachine, kLevelOfZero);
  if (machine.has_unit) start.push_back(0);
  Numbering<std::pair<std::size_t, std::size_t>> reached;
  reached.of({0, moves.states.of({start, 0, rules.depth})});
  LabelledGraph whole;
  for (std::size_t arcs = 0; whole.size() < reached.size(); arcs += whole.back().size()) {
    throw_if_interrupted();
    if (arcs > kMostArcsOfLevelGame)
      throw Untraceable("its game on levels has more than " + grouped(kMostArcsOfLevelGame) +
                        " moves");
    const auto [vertex, state] = reached[whole.size()];
    std::vector<Arc>& own = whole.emplace_back();
    for (const auto& [row, next] : moves.after(state, std::nullopt))
      own.emplace_back(row, reached.of({vertex, next}));
    for (const auto& [step, to] : course.graph()[vertex]) {
      for (const auto& [row, next] : moves.after(state, step))
        own.emplace_back(row, reached.of({course.steps()[step].event ? to : vertex, next}));
    }
  }
  Quotient equals(whole);
  graph = std::move(equals.graph);
  for (std::size_t i = 0; i < reached.size(); ++i)
    nodes.push_back({reached[i].first, moves.states[reached[i].second], equals.class_of[i]});
  for (std::size_t i = 0; i < moves.rows.size(); ++i) rows.push_back(moves.rows[i]);
}

int reach_for_real_weights(const Machine& machine, const Number& step) {
  double widest = 0;
  for (const Place& place : machine.places) {
    for (const TreeNode& node : place.nodes) {
      const Fork* fork = std::get_if<Fork>(&node);
      const auto* half = fork == nullptr ? nullptr : std::get_if<Halfspace>(&fork->test);
      if (half == nullptr) continue;
      const auto [least, most] = std::ranges::minmax(half->normal);
      if (least < 0 && most > 0) widest = std::max(widest, std::abs(estimate_log2(most / -least)));
    }
  }
  const double levels = std::ceil(widest / estimate_log2(step));
  return levels < kLongestReach ? 1 + static_cast<int>(levels) : kLongestReach;
}

}  // namespace gauntlet::bounding
