#include "listings.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding::written {
namespace {

std::string tell_branches(const std::vector<std::size_t>& branches) {
  return join(branches, [](std::size_t branch) { return std::to_string(branch); });
}

std::string tell_runners(const Place& place) {
  std::map<std::size_t, std::vector<std::size_t>> sharing;
  const std::vector<std::optional<std::size_t>> firsts = who_runs(place);
  for (std::size_t branch = 0; branch < firsts.size(); ++branch) {
    if (const std::optional<std::size_t> first = firsts[branch]) sharing[*first].push_back(branch);
  }
  if (sharing.empty()) return "none";
  return join(sharing, [](const auto& group) {
    return join(
        group.second, [](std::size_t branch) { return std::to_string(branch); }, " = ");
  });
}

// An optional number of C++ has the setting 0 or 1, which would be taken for its value.
bool tells_if_present(const std::string& setting, const Symbols& symbols) {
  const auto parts = split_once(setting, " = ");
  return (parts.second == "0" || parts.second == "1") &&
         std::ranges::any_of(symbols.letters(), [&](const Assignment& letter) {
           return split_once(letter.value, ".").first == parts.first;
         });
}

// A plain value has no letter.
std::set<Assignment> memory_of(const Machine& machine, const Symbols& symbols, const Entry& entry) {
  std::map<Assignment, std::size_t> counts;
  for (const std::size_t place : entry.places) {
    for (const std::string& setting : machine.places[place].settings) {
      if (!tells_if_present(setting, symbols) && !setting.ends_with(" = any"))
        ++counts[{"", setting}];
    }
    for (const Assignment& relation : symbols.relations(place)) ++counts[relation];
  }
  std::set<Assignment> common;
  for (const auto& [fact, count] : counts) {
    if (count >= entry.places.size()) common.insert(fact);
  }
  return common;
}

// What tells a row's state from those of the others in which the same branches run. The letters
// that it needs beyond the `used` ones are added to `words`.
std::vector<std::string> telling_facts(const std::vector<Entry>& entries,
                                       const std::vector<std::string>& runners,
                                       const std::vector<std::set<Assignment>>& memories,
                                       std::size_t row, const std::set<std::string>& used,
                                       std::set<std::string>& words) {
  const auto is_at_hand = [&](const Assignment& fact) {
    return fact.letter.empty() || used.contains(fact.letter);
  };
  std::set<Assignment> telling;
  bool needs_number = false;
  for (std::size_t other = 0; other < entries.size() && !entries[row].is_start; ++other) {
    if (entries[other].is_start || runners[other] != runners[row]) continue;
    std::vector<Assignment> own;
    std::ranges::set_difference(memories[row], memories[other], std::back_inserter(own));
    const bool looks_alike = entries[other].conditions == entries[row].conditions &&
                             entries[other].stage.windows == entries[row].stage.windows &&
                             entries[other].places != entries[row].places;
    if (!looks_alike || std::ranges::any_of(own, is_at_hand))
      std::erase_if(own, std::not_fn(is_at_hand));
    needs_number = needs_number || (looks_alike && own.empty());
    telling.insert(own.begin(), own.end());
  }
  std::vector<std::string> facts;
  for (const auto& [letter, value] : telling) {
    const std::string equation = fmt::format("{} = {}", letter, value);
    facts.push_back(letter.empty() ? users_name(value) : formula(equation));
    if (!letter.empty()) collect_words(equation, words);
  }
  if (needs_number) facts.push_back(fmt::format("state {}", entries[row].places[0]));
  return facts;
}

std::string tell_guard(const Guard& guard) {
  return join(guard, [](const Condition& condition) { return formula(condition.words); });
}

std::string tell_kind_of_event(const Line& line) {
  const std::string window = formula(fmt::format("z{}", line.branch + 1));
  switch (line.event) {
    case Event::kOffer:
      return "offer";
    case Event::kCompletion:
      return fmt::format("{} completes", line.branch);
    case Event::kTickComes:
      return formula("T") + " moves on";
    case Event::kInstantEnds:
      return "time passes";
    case Event::kWake:
      return "wake-up";
    case Event::kScheduleStarts:
      return "the schedule starts " + window;
    case Event::kWindowCloses:
      break;
  }
  return window + " passes";
}

std::string tell_event(const Line& line) {
  const std::string guards = join(line.guards, tell_guard, "; or ");
  return tell_kind_of_event(line) + (guards.empty() ? "" : ", " + guards);
}

std::vector<std::string> tell_conditions(const Machine& machine, const Symbols& symbols,
                                         const Entry& entry) {
  const Stage& stage = entry.stage;
  std::vector<std::string> facts;
  for (std::size_t window = 0; window < stage.windows.open; ++window)
    facts.push_back(formula(fmt::format("z{}", window + 1)) +
                    (stage.windows.owes(window) ? " owed" : " open"));
  if (stage.awaits_wake) facts.emplace_back("wake-up due");
  if (stage.simultaneous > 0)
    facts.push_back(fmt::format("{} without slack at this instant", stage.simultaneous));
  if (const auto& alarm = machine.places[stage.place].alarm) {
    const Number later(alarm->steps, machine.terms.resolution);
    facts.push_back("alarm at " + formula(symbols.time(stage, kFirstKept + alarm->time, later)));
  }
  std::ranges::transform(entry.conditions, std::back_inserter(facts), formula);
  return facts;
}

std::string tell_answer(const Line& line) {
  std::vector<std::string> parts;
  if (line.event == Event::kOffer || !line.takers.empty()) {
    parts.push_back(line.takers.empty()       ? "declines"
                    : line.takers.size() == 1 ? tell_branches(line.takers) + " takes"
                                              : tell_branches(line.takers) + " take");
  }
  for (const auto& [letter, value] : line.updates)
    parts.push_back(formula(fmt::format("{} := {}", letter, value)));
  return join(parts, std::identity(), "; ");
}

std::string tell_sequel(const Sequel& sequel) {
  return fmt::format("{}{}({}){}", sequel.is_owed ? "later: " : "",
                     sequel.guard.empty() ? "" : "if " + tell_guard(sequel.guard) + ": ",
                     sequel.row + 1,
                     sequel.inequality.empty() ? "" : " " + formula(sequel.inequality));
}

}  // namespace

std::string in_a_list(const std::vector<std::string>& items, std::string_view last_joint) {
  if (items.size() < 2) return join(items, std::identity());
  return join(std::span(items).first(items.size() - 1), std::identity()).append(last_joint) +
         items.back();
}

Listing invariant_listing(const Machine& machine, const Symbols& symbols,
                          const std::vector<Entry>& entries, std::set<std::string>& words) {
  std::vector<std::string> runners;
  std::vector<std::set<Assignment>> memories;
  for (const Entry& entry : entries) {
    runners.push_back(tell_runners(machine.places[entry.places[0]]));
    memories.push_back(memory_of(machine, symbols, entry));
  }
  Listing listing{
      "Table 1. At every moment, at least one of these rows holds. Branches not listed are idle.",
      {"Row", "Running", "Memory", "Conditions", "Lead at most"},
      {}};
  const std::set<std::string> used = words;
  bool has_memory = false;
  for (std::size_t row = 0; row < entries.size(); ++row) {
    const std::vector<std::string> facts =
        telling_facts(entries, runners, memories, row, used, words);
    has_memory = has_memory || !facts.empty();
    if (row == 0 || entries[row].places != entries[row - 1].places) listing.groups.emplace_back();
    listing.groups.back().push_back(
        {fmt::format("({})", row + 1), runners[row], join(facts, std::identity()),
         join(tell_conditions(machine, symbols, entries[row]), std::identity()),
         formula(entries[row].bound)});
  }
  if (has_memory) return listing;
  listing.heads.erase(listing.heads.begin() + 2);
  for (auto& group : listing.groups) {
    for (TextRow& line : group) line.erase(line.begin() + 2);
  }
  return listing;
}

Listing steps_listing(const std::vector<Entry>& entries) {
  Listing listing{"Table 2. The row that follows each event, and the inequality for its bound.",
                  {"Row", "Event", "The player", "Next row", "Next row if the schedule takes it"},
                  {}};
  for (std::size_t row = 0; row < entries.size(); ++row) {
    std::vector<TextRow>& group = listing.groups.emplace_back();
    for (const Line& line : entries[row].lines) {
      for (std::size_t i = 0; i < std::max(line.passed.size(), line.taken.size()); ++i) {
        const bool is_busy = i == 0 && line.event == Event::kOffer;
        group.push_back({group.empty() ? fmt::format("({})", row + 1) : "",
                         i == 0 ? tell_event(line) : "", i == 0 ? tell_answer(line) : "",
                         i < line.passed.size() ? tell_sequel(line.passed[i]) : "",
                         i < line.taken.size() ? tell_sequel(line.taken[i])
                         : is_busy             ? "busy"
                                               : ""});
      }
    }
    if (group.empty()) group.push_back({fmt::format("({})", row + 1), "none", "", "", ""});
  }
  return listing;
}

}  // namespace gauntlet::bounding::written
