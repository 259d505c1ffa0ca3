#include "symbols.hpp"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>

#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding::written {
namespace {

// M and T are clocks, and I and O look like numbers.
constexpr std::string_view kFreeLetters = "XYZUVWABCDEFGHJKLNPQRS";

std::string added_up(const std::vector<std::string>& terms) {
  return terms.empty() ? "0" : join(terms, std::identity(), " + ");
}

std::string shifted_by(const std::string& symbol, const Number& offset) {
  if (symbol == "0") return offset.str();
  if (offset == 0) return symbol;
  return symbol + (offset > 0 ? " + " + offset.str() : " - " + (-offset).str());
}

Condition comparison(const std::string& less, const std::string& more, bool strict) {
  return {less + (strict ? " < " : " ≤ ") + more, more + (strict ? " ≤ " : " < ") + less};
}

// Of the last word, as in "self.best.weight".
char initial_of(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  name.remove_prefix(dot == std::string_view::npos ? 0 : dot + 1);
  name.remove_prefix(std::min(name.find_first_not_of("-_"), name.size()));
  return name.empty() ? ' ' : static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
}

}  // namespace

Symbols::Symbols(const Machine& machine) : machine_(machine) {
  for (const Place& place : machine.places) {
    names_.push_back(name_variables(place));
    for (const Place::Remembered& number : place.remembered) letter_for(number.name);
  }
}

const std::string& Symbols::letter_for(const std::string& name) {
  if (std::ranges::count(letters_, name, &Assignment::value) > 0) return letter_of(name);
  std::string letter = fmt::format("X{}", letters_.size());
  for (const char c : initial_of(name) + std::string(kFreeLetters)) {
    if (kFreeLetters.find(c) == std::string_view::npos || is_letter({c})) continue;
    letter = c;
    break;
  }
  return letters_.emplace_back(Assignment{letter, name}).letter;
}

const std::string& Symbols::letter_of(const std::string& name) const {
  return std::ranges::find(letters_, name, &Assignment::value)->letter;
}

bool Symbols::is_letter(const std::string& symbol) const {
  return std::ranges::count(letters_, symbol, &Assignment::letter) > 0;
}

Symbols::Names Symbols::name_variables(const Place& place) {
  const bool is_tight = machine_.terms.instance_class == InstanceClass::kEqual;
  Names names{std::vector<std::string>(place.weights),
              {{"t", 0},
               {"0", 0},
               {"T", 0},
               is_tight ? Reading{"t", 1} : Reading{"d", 0},
               {"e", 0},
               machine_.terms.has_jobs() ? Reading{"t", 1} : Reading{"m", 0},
               {"M", 0}}};
  names.clocks.resize(kFirstKept + place.times);
  for (std::size_t branch = place.running.size(); branch-- > 0;) {
    const auto& held = place.running[branch];
    if (!held) continue;
    if (!machine_.has_unit || held->weight > 0)
      names.weights[held->weight] = fmt::format("w{}", branch);
    names.clocks[kFirstKept + held->deadline] = {fmt::format("d{}", branch), 0};
    if (held->release)
      names.clocks[kFirstKept + *held->release] = {fmt::format("d{0} - w{0}", branch), 0};
  }
  for (std::size_t i = machine_.has_unit ? 1 : 0; i < place.weights; ++i) {
    if (names.weights[i].empty()) names.weights[i] = letter_for(place.weight_names[i]);
  }
  const auto name_time = [&](std::size_t time, const std::string& name, const Number& offset) {
    Reading& clock = names.clocks[kFirstKept + time];
    if (clock.symbol.empty()) clock = {letter_for(name), -offset};
  };
  for (std::size_t job = 0; job < place.jobs.size(); ++job)
    name_time(place.jobs[job].deadline, fmt::format("jobs[{}].deadline", job), 0);
  for (const Place::Remembered& number : place.remembered) {
    if (number.time) name_time(*number.time, number.name, number.offset);
  }
  if (place.alarm)
    name_time(place.alarm->time, "alarm", Number(place.alarm->steps, machine_.terms.resolution));
  // One that is only kept within a sum.
  for (std::size_t time = 0; time < place.times; ++time)
    name_time(time, fmt::format("time {}", time + 1), 0);
  return names;
}

Symbols::Reading Symbols::reading(const Stage& stage, std::size_t clock) const {
  const std::vector<Reading>& clocks = names_[stage.place].clocks;
  return clock < clocks.size() ? clocks[clock]
                               : Reading{fmt::format("z{}", clock - clocks.size() + 1), 0};
}

std::vector<std::pair<std::string, Number>> Symbols::spelt(const Stage& stage,
                                                           const Vector& form) const {
  std::vector<std::pair<std::string, Number>> all;
  const auto add = [&](const std::string& symbol, const Number& factor) {
    const auto known = std::ranges::find(all, symbol, &std::pair<std::string, Number>::first);
    (known == all.end() ? all.emplace_back(symbol, 0) : *known).second += factor;
  };
  const std::vector<std::string>& weights = names_[stage.place].weights;
  const std::size_t first_span = stage.unknowns - stage.spans.size();
  for (std::size_t i = 0; i < form.size(); ++i) {
    if (i < first_span) {
      add(i < weights.size() ? weights[i] : "θ", form[i]);
    } else if (i >= stage.unknowns) {
      const bool is_wait = !stage.spans.empty() && i + 1 == form.size();
      add(is_wait ? "u" : machine_.terms.has_unit_weights() ? "" : "w", form[i]);
    } else {
      const auto& [later, earlier] = stage.spans[i - first_span];
      const std::string first = reading(stage, later).symbol;
      const std::string second = reading(stage, earlier).symbol;
      if (std::ranges::count(stage.spans, std::pair(earlier, later)) > 0) {
        add(fmt::format("max( 0 , {} - {} )", first, second), form[i]);
        continue;
      }
      add(first, form[i]);
      if (earlier != kOrigin) add(second, -form[i]);
    }
  }
  return all;
}

std::vector<std::string> Symbols::terms(const Stage& stage, const Vector& form, int sign) const {
  std::vector<std::string> all;
  for (const auto& [name, factor] : spelt(stage, form)) {
    if (const Number size = factor * sign; size > 0)
      all.push_back(name.empty() ? size.str() : size == 1 ? name : size.str() + " " + name);
  }
  return all;
}

std::string Symbols::sum(const Stage& stage, const Vector& form) const {
  std::string text = added_up(terms(stage, form, 1));
  for (const std::string& term : terms(stage, form, -1)) text += " - " + term;
  return text.starts_with("0 - ") ? "-" + text.substr(4) : text;
}

Condition Symbols::condition(const Stage& stage, const Halfspace& half) const {
  const Vector form = primitive(half.normal);
  return comparison(added_up(terms(stage, form, -1)), added_up(terms(stage, form, 1)), half.strict);
}

std::string Symbols::time(const Stage& stage, std::size_t clock, const Number& later) const {
  const auto [symbol, offset] = reading(stage, clock);
  return shifted_by(symbol, offset + later);
}

std::pair<std::string, std::string> Symbols::sides(const Stage& stage, std::size_t early,
                                                   std::size_t late, Number gap) const {
  const Reading less = reading(stage, early);
  const Reading more = reading(stage, late);
  gap += less.offset - more.offset;
  return {shifted_by(less.symbol, max(gap, 0)), shifted_by(more.symbol, max(-gap, 0))};
}

Condition Symbols::condition(const Stage& stage, const TimeTest& test) const {
  const auto [less, more] = sides(stage, test.earlier, test.later, test.gap);
  return comparison(less, more, test.strict);
}

std::vector<std::string> Symbols::conditions(const Stage& stage, Zone zone,
                                             const std::set<std::string>& words) const {
  ClockSources sources;
  for (std::size_t clock = 0; clock < zone.size(); ++clock) {
    const std::string symbol = reading(stage, clock).symbol;
    // Jobs and alarms bring about events, even if no formula speaks of them.
    const bool matters = !is_letter(symbol) || words.contains(symbol) || machine_.terms.wakes();
    sources.push_back(matters ? std::optional(clock) : std::nullopt);
  }
  zone.rearrange(sources);
  std::vector<std::string> all;
  std::set<std::pair<std::size_t, std::size_t>> equal;
  for (const auto& [early, late, limit] : needed_limits(zone, given_times(machine_, stage))) {
    const auto [less, more] =
        sides(stage, early, late, Number(-limit.most, machine_.terms.resolution));
    const std::optional<Zone::Limit> back = zone.limit(late, early);
    if (!back || back->most != -limit.most) {
      all.push_back(comparison(less, more, limit.strict).words);
    } else if (equal.insert(std::minmax(early, late)).second) {
      const bool is_sum = less.find(' ') != std::string::npos;
      all.push_back(fmt::format("{} = {}", is_sum ? more : less, is_sum ? less : more));
    }
  }
  return all;
}

std::vector<Assignment> Symbols::relations(std::size_t place) const {
  std::vector<Assignment> all;
  const Stage stage{place, machine_.places[place].weights};
  for (const Place::Remembered& number : machine_.places[place].remembered) {
    Assignment relation{letter_of(number.name),
                        number.time ? time(stage, kFirstKept + *number.time, number.offset)
                                    : sum(stage, number.weights)};
    if (relation.letter != relation.value) all.push_back(std::move(relation));
  }
  return all;
}

std::vector<Assignment> Symbols::updates(const Stage& stage, const Leaf& leaf) const {
  const Names& next = names_[leaf.place];
  const Stage plain{stage.place, names_[stage.place].weights.size()};
  std::vector<Assignment> all;
  for (std::size_t i = 0; i < leaf.weights.size(); ++i)
    all.push_back({next.weights[i], sum(plain, leaf.weights[i])});
  for (std::size_t i = 0; i < leaf.times.size(); ++i) {
    const auto& [symbol, offset] = next.clocks[kFirstKept + i];
    all.push_back({symbol, time(stage, leaf.times[i], -offset)});
  }
  std::erase_if(all, [&](const Assignment& update) {
    return !is_letter(update.letter) || update.letter == update.value;
  });
  for (const auto& [branch, job] : leaf.starts) {
    all.push_back({fmt::format("w{}", branch),
                   names_[stage.place].weights[machine_.places[stage.place].jobs[job].weight]});
    if (all.back().value.empty()) all.pop_back();
  }
  return all;
}

void collect_words(const std::string& words, std::set<std::string>& all) {
  for (const std::string_view word : split(words, " "))
    all.emplace(word.substr(word.starts_with('-') ? 1 : 0));
}

}  // namespace gauntlet::bounding::written
