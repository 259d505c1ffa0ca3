#include "entries.hpp"

#include <algorithm>
#include <numeric>

#include <gauntlet/research/ratio/length_game.hpp>
#include <gauntlet/research/ratio/proof/bands.hpp>
#include <gauntlet/research/ratio/proof/folding.hpp>
#include <gauntlet/research/ratio/proof/vocabulary.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding::written {
namespace {

using Halves = std::vector<Halfspace>;

Halves both_of(Halves some, const Halves& more) {
  some.insert(some.end(), more.begin(), more.end());
  return some;
}

// Without those that the others imply, with what is given.
Halves needed_halves(Halves halves, const Halves& given, std::size_t dimension) {
  for (std::size_t i = 0; i < halves.size();) {
    Cone others(dimension);
    for (const Halfspace& half : given) others.narrow(half);
    for (const Halfspace& half : halves) {
      if (&half != &halves[i]) others.narrow(half);
    }
    if (others.side_of(halves[i]) == Cone::kInside) {
      halves.erase(halves.begin() + static_cast<std::ptrdiff_t>(i));
    } else {
      ++i;
    }
  }
  return halves;
}

class EntryWriter {
 public:
  EntryWriter(const OpenGame& game, const Symbols& symbols, const Table& table)
      : machine_(game.machine()), lengths_(game.length_game()), symbols_(symbols), table_(table) {}

  std::vector<Entry> run() {
    const Situation& nowhere = table_.situations[0];
    const std::size_t start = nowhere.targets[0];
    const Effect& effect = *nowhere.transitions->front().effect;
    for (const Passage& passage : passages(*nowhere.rows, effect, *table_.situations[start].rows))
      number_of(start, passage.to);
    const std::size_t starts = rows_.size();
    std::vector<Entry> entries;
    while (entries.size() < rows_.size()) {
      const auto [situation, row] = rows_[entries.size()];
      const Situation& here = table_.situations[situation];
      entries.push_back(lengths_ != nullptr              ? whole_entry(situation, row)
                        : envelope_sign(*here.rows) == 0 ? entry_for(here, row)
                                                         : joint_entry(here));
      entries.back().is_start = entries.size() <= starts;
      entries.back().is_end = std::ranges::count(here.targets, 0) > 0;
    }
    return entries;
  }

 private:
  std::size_t number_of(std::size_t situation, std::size_t row) {
    row = first_of_band(*table_.situations[situation].rows, row);
    const auto known = std::ranges::find(rows_, std::pair(situation, row));
    if (known != rows_.end()) return static_cast<std::size_t>(known - rows_.begin());
    rows_.emplace_back(situation, row);
    return rows_.size() - 1;
  }

  [[nodiscard]] Guard guard_of(const Situation& situation, const Halves& halves,
                               const Halves& given, std::size_t dimension) const {
    const Halves always = given_halves(machine_, situation.stage, situation.zone, dimension);
    Guard guard;
    for (Halfspace& half : needed_halves(halves, both_of(always, given), dimension)) {
      half.normal.resize(dimension);
      guard.push_back(symbols_.condition(situation.stage, half));
    }
    return guard;
  }

  // Without lines.
  [[nodiscard]] Entry outline_of(const Situation& situation, const Band& band) const {
    const Stage& stage = situation.stage;
    Entry entry{{stage.place}, {}, band.words(symbols_, stage), {}, stage, situation.zone};
    for (const Condition& condition : guard_of(situation, band.conditions, {}, stage.unknowns))
      entry.conditions.push_back(condition.words);
    return entry;
  }

  // Those with one answer of the player go together.
  static std::vector<std::vector<std::size_t>> transitions_by_answer(const Situation& situation) {
    std::map<std::tuple<Event, std::size_t, std::uint32_t, bool>, std::vector<std::size_t>> groups;
    for (std::size_t i = 0; i < situation.targets.size(); ++i) {
      const Move& move = (*situation.transitions)[i].move;
      if (situation.targets[i] != 0)
        groups[{move.event, move.leaf, move.inside, move.slack != Slack::kNone}].push_back(i);
    }
    std::vector<std::vector<std::size_t>> all;
    all.reserve(groups.size());
    for (auto& group : groups) all.push_back(std::move(group.second));
    return all;
  }

  // The conditions of its rows go to their lines, so that each inequality stays linear.
  Entry joint_entry(const Situation& situation) {
    Entry joint = outline_of(situation, Band(*situation.rows, 0));
    for (const Row& row : *situation.rows) {
      const Guard guard = guard_of(situation, row.conditions, {}, situation.stage.unknowns);
      for (Line& line : lines_for(situation, row)) {
        line.guards[0].insert(line.guards[0].begin(), guard.begin(), guard.end());
        joint.lines.push_back(std::move(line));
      }
    }
    return joint;
  }

  Entry entry_for(const Situation& situation, std::size_t row) {
    Entry entry = outline_of(situation, Band(*situation.rows, row));
    entry.lines = lines_for(situation, (*situation.rows)[row]);
    return entry;
  }

  std::vector<Line> lines_for(const Situation& situation, const Row& row) {
    std::vector<Line> lines;
    for (const std::vector<std::size_t>& transitions : transitions_by_answer(situation)) {
      Line line = line_for(situation, row, transitions);
      if (!line.passed.empty() || !line.taken.empty()) lines.push_back(std::move(line));
    }
    return lines;
  }

  // With lengths there would be too many linear cases, so each inequality has whole bounds.
  Entry whole_entry(std::size_t index, std::size_t row) {
    const Situation& situation = table_.situations[index];
    const Band band(*situation.rows, row);
    Entry entry = outline_of(situation, band);
    for (const std::vector<std::size_t>& transitions : transitions_by_answer(situation)) {
      Line line = answer_of(situation, (*situation.transitions)[transitions[0]].move);
      for (const std::size_t i : transitions) {
        const Move& move = (*situation.transitions)[i].move;
        std::vector<Sequel>& sequels = move.optimum_takes ? line.taken : line.passed;
        sequels = whole_sequels(situation, row, i);
        if (is_mere_wait(machine_, move) &&
            std::ranges::count(sequels, number_of(index, row), &Sequel::row) == std::ssize(sequels))
          sequels.clear();
      }
      if (!line.passed.empty() || !line.taken.empty()) entry.lines.push_back(std::move(line));
    }
    return entry;
  }

  std::vector<Sequel> whole_sequels(const Situation& situation, std::size_t row, std::size_t i) {
    const Stage& stage = situation.stage;
    const Move& move = (*situation.transitions)[i].move;
    const Rows& next = *table_.situations[situation.targets[i]].rows;
    const Band band(*situation.rows, row);
    std::map<std::pair<std::size_t, Matrix>, const Action*> ways;
    for (const Passage& passage : passages(band.rows, *(*situation.transitions)[i].effect, next))
      ways.try_emplace({first_of_band(next, passage.to), passage.action->map}, passage.action);
    std::vector<Sequel> sequels;
    for (const auto& [way, action] : ways) {
      const std::size_t size = action->dimension();
      const auto now = [&](Vector form) { return at_event(stage, move, std::move(form), size); };
      const auto pulled = [&, &map = way.second](const Vector& form) {
        return pulled_back(form, map, size);
      };
      const Band after(next, way.first, [&](const Vector& form) { return now(pulled(form)); });
      Halves halves;
      for (const Halfspace& half : after.conditions)
        halves.push_back({now(pulled(half.normal)), half.strict});
      // The cases of an effect also differ in their gains, which the formula leaves whole.
      for (const auto& [rival, other] : ways) {
        const auto parts_them = [&, &guard = other->guard](const Halfspace& half) {
          return std::ranges::count(guard, half.complement()) > 0;
        };
        if (rival.second != way.second)
          std::ranges::copy_if(action->guard, std::back_inserter(halves), parts_them);
      }
      sequels.push_back({ways.size() == 1 ? Guard() : guard_of(situation, halves, {}, size),
                         number_of(situation.targets[i], way.first),
                         tell_inequality(Band(*situation.rows, row, now),
                                         linear_rise(stage, move, size), after, symbols_, stage)});
    }
    return sequels;
  }

  // Without the spans that are 0 at the event.
  [[nodiscard]] Vector at_event(const Stage& stage, const Move& move, Vector form,
                                std::size_t size) const {
    const Place& place = machine_.places[stage.place];
    std::size_t due = move.optimum_takes ? kOptimum : kNow;
    if (move.event == Event::kCompletion) {
      const std::size_t branch = descent_to(place, move.leaf).root - completion_root(0);
      due = kFirstKept + place.running[branch].value().deadline;
    }
    form.resize(size);
    for (std::size_t span = 0; span < stage.spans.size() && due != kNow; ++span) {
      if (stage.spans[span].first == due) form[stage.unknowns - stage.spans.size() + span] = 0;
    }
    return form;
  }

  // As if each weight were its length.
  [[nodiscard]] Vector linear_rise(const Stage& stage, const Move& move, std::size_t size) const {
    Vector rise(size);
    if (move.optimum_takes) rise[stage.unknowns] = 1;
    if (move.event != Event::kCompletion) return rise;
    const Action plain = action_of(machine_, machine_.places[stage.place], move);
    std::ranges::copy(rise_of(plain, table_.ratio), rise.begin());
    return rise;
  }

  // The transitions have one answer of the player.
  Line line_for(const Situation& situation, const Row& row,
                const std::vector<std::size_t>& transitions) {
    const Transition& first = (*situation.transitions)[transitions[0]];
    Halves common = first.effect->empty() ? Halves() : first.effect->front().guard;
    std::size_t dimension = 0;
    for (const std::size_t i : transitions) {
      for (const Action& action : *(*situation.transitions)[i].effect) {
        dimension = action.dimension();
        std::erase_if(common, [&](const Halfspace& half) {
          return std::ranges::count(action.guard, half) == 0;
        });
      }
    }
    Line line = answer_of(situation, first.move);
    for (const std::size_t i : transitions) {
      const Transition& transition = (*situation.transitions)[i];
      const std::size_t target = situation.targets[i];
      for (const Passage& passage :
           passages({row}, *transition.effect, *table_.situations[target].rows)) {
        std::vector<Sequel>& sequels = transition.move.optimum_takes ? line.taken : line.passed;
        sequels.push_back(
            sequel_of(situation, row, both_of(row.conditions, common), passage, target));
        sequels.back().is_owed = transition.move.slack == Slack::kOwed;
      }
    }
    if (!line.passed.empty() || !line.taken.empty()) {
      for (const Condition& condition : guard_of(situation, common, row.conditions, dimension)) {
        if (std::ranges::count(line.guards[0], condition) == 0) line.guards[0].push_back(condition);
      }
    }
    return line;
  }

  // With the comparisons of times and lengths that the situation leaves open.
  [[nodiscard]] Line answer_of(const Situation& situation, const Move& move) const {
    Line line{move.event, 0, {}, {}, {}, {}, {{}}};
    if (!move.asks_player()) {
      line.branch = move.leaf;
      return line;
    }
    const Stage& stage = situation.stage;
    const Place& place = machine_.places[stage.place];
    const Leaf& leaf = std::get<Leaf>(place.nodes[move.leaf]);
    const Descent descent = descent_to(place, move.leaf);
    if (move.event == Event::kCompletion) line.branch = descent.root - completion_root(0);
    for (const std::size_t branch : leaf.takers) line.takers.push_back(branch);
    for (const auto& start : leaf.starts) line.takers.push_back(start.first);
    line.updates = symbols_.updates(stage, leaf);
    const auto add = [&](const auto& test, bool answer) {
      const Condition condition = symbols_.condition(stage, answer ? test : test.complement());
      if (std::ranges::count(line.guards[0], condition) == 0) line.guards[0].push_back(condition);
    };
    if (move.event == Event::kOffer && machine_.terms.instance_class == InstanceClass::kJobs)
      add(TimeTest{kDeadline, kNow, 1, true}, move.slack != Slack::kNone);
    for (const auto& held : place.running) {
      if (held && move.event == Event::kOffer && machine_.terms.shorter_is_heavier())
        add(TimeTest{kFirstKept + held->deadline, kDeadline, 0, false},
            (move.inside >> held->deadline & 1U) != 0);
    }
    for (const auto& [node, answer] : descent.answers) {
      const auto& test = std::get<Fork>(place.nodes[node]).test;
      const auto differs = [&, other = std::pair(node, !answer)](const Transition& transition) {
        const Move& rival = transition.move;
        return transition.stage.place != kNowhere && rival.asks_player() &&
               rival.inside == move.inside &&
               std::ranges::count(descent_to(place, rival.leaf).answers, other) > 0;
      };
      if (std::ranges::none_of(*situation.transitions, differs)) continue;
      if (const auto* on_times = std::get_if<TimeTest>(&test)) {
        add(*on_times, answer);
      } else if (lengths_ != nullptr) {
        const auto* half = std::get_if<Halfspace>(&test);
        add(lengths_->half_of(stage.position(situation.zone), move.event == Event::kOffer,
                              half != nullptr ? LengthTest{*half, {}} : std::get<LengthTest>(test)),
            answer);
      }
    }
    return line;
  }

  Sequel sequel_of(const Situation& situation, const Row& row, const Halves& given,
                   const Passage& passage, std::size_t target) {
    const Action& action = *passage.action;
    const Row& next = (*table_.situations[target].rows)[passage.to];
    const auto before = [&](const Vector& form) {
      return pulled_back(form, action.map, action.dimension());
    };
    Halves halves = action.guard;
    for (const Halfspace& half : next.conditions)
      halves.push_back({before(half.normal), half.strict});
    const auto words = [&](const Vector& form) { return symbols_.sum(situation.stage, form); };
    return {guard_of(situation, halves, given, action.dimension()), number_of(target, passage.to),
            tell_inequality(words(row.bound.value()), words(rise_of(action, table_.ratio)),
                            words(before(next.bound.value())))};
  }

  const Machine& machine_;
  const LengthGame* lengths_;
  const Symbols& symbols_;
  const Table& table_;
  std::vector<std::pair<std::size_t, std::size_t>> rows_;  // each with its situation first
};

}  // namespace

std::vector<std::optional<std::size_t>> who_runs(const Place& place) {
  std::vector<std::optional<std::size_t>> firsts;
  for (const auto& held : place.running) {
    firsts.emplace_back();
    if (held) firsts.back() = std::ranges::find(place.running, held) - place.running.begin();
  }
  return firsts;
}

std::vector<Entry> entries_of(const OpenGame& game, const Symbols& symbols, const Table& table) {
  std::vector<Entry> entries = EntryWriter(game, symbols, table).run();
  const std::vector<std::set<std::string>> words = drop_idle_updates(entries);
  for (std::size_t row = 0; row < entries.size(); ++row) {
    Entry& entry = entries[row];
    const std::vector<std::string> times = symbols.conditions(entry.stage, entry.zone, words[row]);
    entry.conditions.insert(entry.conditions.begin(), times.begin(), times.end());
  }
  return folded(game.machine(), entries);
}

}  // namespace gauntlet::bounding::written
