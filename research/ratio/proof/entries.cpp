#include "entries.hpp"

#include <algorithm>
#include <numeric>

#include <gauntlet/research/ratio/proof/folding.hpp>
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
  EntryWriter(const Machine& machine, const Symbols& symbols, const Table& table)
      : machine_(machine), symbols_(symbols), table_(table) {}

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
      entries.push_back(envelope_sign(*here.rows) == 0 ? entry_for(here, row) : joint_entry(here));
      entries.back().is_start = entries.size() <= starts;
      entries.back().is_end = std::ranges::count(here.targets, 0) > 0;
    }
    return entries;
  }

 private:
  std::size_t number_of(std::size_t situation, std::size_t row) {
    if (envelope_sign(*table_.situations[situation].rows) != 0) row = 0;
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

  [[nodiscard]] Entry empty_entry(const Situation& situation) const {
    return {{situation.stage.place},
            symbols_.conditions(situation.stage, situation.zone),
            "",
            {},
            situation.stage};
  }

  // The conditions of its rows go to their lines, so that each inequality stays linear.
  Entry joint_entry(const Situation& situation) {
    Entry joint = empty_entry(situation);
    std::vector<std::string> bounds;
    for (std::size_t index = 0; index < situation.rows->size(); ++index) {
      const Row& row = (*situation.rows)[index];
      const std::string bound = symbols_.sum(situation.stage, row.bound.value());
      if (std::ranges::count(bounds, bound) == 0) bounds.push_back(bound);
      const Guard guard = guard_of(situation, row.conditions, {}, row.bound->size());
      for (Line& line : entry_for(situation, index).lines) {
        line.guards[0].insert(line.guards[0].begin(), guard.begin(), guard.end());
        joint.lines.push_back(std::move(line));
      }
    }
    joint.bound = (envelope_sign(*situation.rows) > 0 ? "max( " : "min( ") +
                  join(bounds, std::identity(), " , ") + " )";
    if (bounds.size() == 1) joint.bound = bounds[0];
    return joint;
  }

  Entry entry_for(const Situation& situation, std::size_t index) {
    const Row& row = (*situation.rows)[index];
    Entry entry = empty_entry(situation);
    entry.bound = symbols_.sum(situation.stage, row.bound.value());
    for (const Condition& condition : guard_of(situation, row.conditions, {}, row.bound->size()))
      entry.conditions.push_back(condition.words);
    std::map<std::tuple<Event, std::size_t, std::uint32_t, bool>, std::vector<std::size_t>>
        by_answer;
    for (std::size_t i = 0; i < situation.targets.size(); ++i) {
      const Move& move = (*situation.transitions)[i].move;
      if (situation.targets[i] != 0)
        by_answer[{move.event, move.leaf, move.inside, move.slack != Slack::kNone}].push_back(i);
    }
    for (const auto& [answer, transitions] : by_answer) {
      Line line = line_for(situation, row, transitions);
      if (!line.passed.empty() || !line.taken.empty()) entry.lines.push_back(std::move(line));
    }
    return entry;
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

  // With the comparisons of times that the situation leaves open.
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
    const auto add = [&](const TimeTest& test, bool answer) {
      const Condition condition = symbols_.condition(stage, answer ? test : test.complement());
      if (std::ranges::count(line.guards[0], condition) == 0) line.guards[0].push_back(condition);
    };
    if (move.event == Event::kOffer && machine_.terms.instance_class == InstanceClass::kJobs)
      add({kDeadline, kNow, 1, true}, move.slack != Slack::kNone);
    for (const auto& held : place.running) {
      if (held && move.event == Event::kOffer && machine_.terms.shorter_is_heavier())
        add({kFirstKept + held->deadline, kDeadline, 0, false},
            (move.inside >> held->deadline & 1U) != 0);
    }
    for (const auto& [node, answer] : descent.answers) {
      const auto* test = std::get_if<TimeTest>(&std::get<Fork>(place.nodes[node]).test);
      const auto differs = [&, other = std::pair(node, !answer)](const Transition& transition) {
        const Move& rival = transition.move;
        return transition.stage.place != kNowhere && rival.asks_player() &&
               rival.inside == move.inside &&
               std::ranges::count(descent_to(place, rival.leaf).answers, other) > 0;
      };
      if (test != nullptr && std::ranges::any_of(*situation.transitions, differs))
        add(*test, answer);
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
    Sequel sequel{guard_of(situation, halves, given, action.dimension()),
                  number_of(target, passage.to), ""};

    std::string lead = symbols_.sum(situation.stage, row.bound.value());
    const std::string rise = symbols_.sum(situation.stage, rise_of(action, table_.ratio));
    const std::string bound = symbols_.sum(situation.stage, before(next.bound.value()));
    if (rise == "0" && lead == bound) return sequel;
    if (rise != "0") {
      lead = lead == "0"             ? rise
             : rise.starts_with('-') ? lead + " - " + rise.substr(1)
                                     : lead + " + " + rise;
    }
    sequel.inequality = lead + " ≤ " + bound;
    return sequel;
  }

  const Machine& machine_;
  const Symbols& symbols_;
  const Table& table_;
  std::vector<std::pair<std::size_t, std::size_t>> rows_;  // each with its situation first
};

// Removes the updates of letters on which nothing depends.
void drop_idle_updates(std::vector<Entry>& entries) {
  const std::vector<Entry> whole = entries;
  std::set<std::string> words;
  for (std::size_t known = -1; std::exchange(known, words.size()) != words.size();) {
    entries = whole;
    for (Entry& entry : entries) {
      for (Line& line : entry.lines) {
        std::erase_if(line.updates, [&](const Assignment& update) {
          return !words.contains(update.letter) && !update.letter.starts_with('w');
        });
      }
    }
    words = words_in(entries);
  }
}

}  // namespace

std::vector<std::optional<std::size_t>> who_runs(const Place& place) {
  std::vector<std::optional<std::size_t>> firsts;
  for (const auto& held : place.running) {
    firsts.emplace_back();
    if (held) firsts.back() = std::ranges::find(place.running, held) - place.running.begin();
  }
  return firsts;
}

std::set<std::string> words_in(const std::vector<Entry>& entries) {
  std::set<std::string> words;
  const auto add_guard = [&](const Guard& guard) {
    for (const Condition& condition : guard) collect_words(condition.words, words);
  };
  const auto add_sequel = [&](const Sequel& sequel) {
    add_guard(sequel.guard);
    collect_words(sequel.inequality, words);
  };
  for (const Entry& entry : entries) {
    collect_words(entry.bound, words);
    for (const std::string& condition : entry.conditions) collect_words(condition, words);
    for (const Line& line : entry.lines) {
      std::ranges::for_each(line.guards, add_guard);
      std::ranges::for_each(line.passed, add_sequel);
      std::ranges::for_each(line.taken, add_sequel);
      for (const Assignment& update : line.updates) collect_words(update.value, words);
    }
  }
  return words;
}

std::vector<Entry> entries_of(const Machine& machine, const Symbols& symbols, const Table& table) {
  std::vector<Entry> entries = EntryWriter(machine, symbols, table).run();
  drop_idle_updates(entries);
  return folded(machine, entries);
}

}  // namespace gauntlet::bounding::written
