#include "folding.hpp"

#include <algorithm>
#include <numeric>

namespace gauntlet::bounding::written {
namespace {

bool has_condition(const Guard& guard, const std::string& words) {
  return std::ranges::count(guard, words, &Condition::words) > 0;
}

// One step: "A, or A and B" is "A". And "A and x, or A, B and not x" needs no "not x".
bool simplify_once(std::vector<Guard>& guards) {
  for (const Guard& first : guards) {
    for (auto second = guards.begin(); second != guards.end(); ++second) {
      if (&first == &*second) continue;
      Guard rest = first;
      std::erase_if(rest, [&](const Condition& one) { return has_condition(*second, one.words); });
      if (rest.empty()) {
        guards.erase(second);
        return true;
      }
      const auto is_opposite = [&](const Condition& one) { return one.words == rest[0].opposite; };
      if (rest.size() == 1 && std::erase_if(*second, is_opposite) > 0) return true;
    }
  }
  return false;
}

std::vector<Line> lines_with_numbers(std::vector<Line> lines,
                                     const std::vector<std::size_t>& numbers) {
  std::map<Line, std::vector<Guard>> guards_of;
  for (Line& line : lines) {
    for (auto* sequels : {&line.passed, &line.taken}) {
      for (Sequel& sequel : *sequels) sequel.row = numbers[sequel.row];
    }
    std::vector<Guard> guards = std::exchange(line.guards, {});
    std::ranges::move(guards, std::back_inserter(guards_of[line]));
  }
  lines.clear();
  for (auto& [line, guards] : guards_of) {
    while (simplify_once(guards)) {
    }
    lines.push_back(line);
    lines.back().guards = std::move(guards);
  }
  return lines;
}

bool changes_nothing_in(const Line& line, std::size_t row) {
  return line.takers.empty() && line.updates.empty() && line.taken.empty() &&
         line.passed == std::vector<Sequel>{{{}, row, ""}};
}

}  // namespace

std::vector<Entry> folded(const Machine& machine, const std::vector<Entry>& entries) {
  using Runners = std::vector<std::optional<std::size_t>>;
  const auto runners = [&](std::size_t i) {
    return who_runs(machine.places[entries[i].places[0]]);
  };
  std::vector<std::size_t> order(entries.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) {
    Runners backwards = runners(i);
    std::ranges::reverse(backwards);
    return std::tuple(!entries[i].is_start,
                      -std::ranges::count(backwards, std::optional<std::size_t>()), backwards,
                      entries[i].places[0], entries[i].conditions.size());
  });

  // All rows start with one number, and get different ones as they are seen to differ.
  std::vector<std::size_t> numbers(entries.size());
  std::vector<Entry> distinct;
  for (std::size_t count = -1; std::exchange(count, distinct.size()) != distinct.size();) {
    distinct.clear();
    std::map<std::tuple<std::size_t, Runners, Stage, std::vector<std::string>, std::string,
                        std::vector<Line>>,
             std::size_t>
        known;
    std::vector<std::size_t> finer(entries.size());
    for (const std::size_t i : order) {
      Entry entry = entries[i];
      entry.lines = lines_with_numbers(entry.lines, numbers);
      Stage stage = entry.stage;
      if (!machine.terms.wakes()) stage.place = kNowhere;
      stage.unknowns = 0;
      stage.spans.clear();
      const auto [same, is_new] = known.try_emplace(
          {numbers[i], runners(i), stage, entry.conditions, entry.bound, entry.lines},
          known.size());
      finer[i] = same->second;
      if (is_new) {
        distinct.push_back(std::move(entry));
      } else {
        distinct[finer[i]].places.push_back(entry.places[0]);
      }
    }
    numbers = std::move(finer);
  }
  for (std::size_t row = 0; row < distinct.size(); ++row)
    std::erase_if(distinct[row].lines,
                  [&](const Line& line) { return changes_nothing_in(line, row); });
  return distinct;
}

}  // namespace gauntlet::bounding::written
