#include "bars.hpp"

#include <algorithm>

namespace gauntlet::checker {
namespace {

constexpr std::size_t kMostInTable = 8;

bool is_heavy(std::size_t set, std::size_t weight) { return (set >> weight & 1U) != 0; }

// Take the bar to be 1. A heavy weight may be as large as we please, and a light one is below 1.
bool is_always_negative(const Form& form, std::size_t set) {
  spend_work(4 * form.size());
  Fraction most;
  bool is_pulled_down = false;
  for (std::size_t i = 0; i < form.size(); ++i) {
    const int sign = sgn(form[i].value());
    if (sign > 0 && is_heavy(set, i)) return false;
    if (sign == 0 || (sign < 0 && !is_heavy(set, i))) continue;
    most = most + form[i];
    is_pulled_down = is_pulled_down || sign < 0;
  }
  return is_pulled_down && most <= 0;
}

// For each next weight, the set of just the one that it copies, or the empty set if it is 0.
std::optional<std::vector<std::size_t>> sources_of(const WeightStep& step) {
  std::vector<std::size_t> sources;
  for (const Form& row : step.next_weights) {
    std::size_t& source = sources.emplace_back();
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (sgn(row[i].value()) == 0) continue;
      if (source != 0 || row[i].value() != 1) return std::nullopt;
      source = std::size_t{1} << i;
    }
  }
  return sources;
}

}  // namespace

Bars::Bars(const Field& field) {
  for (const Field& entry : field.items()) {
    Table& table = tables_.emplace_back();
    const std::size_t weights = read_size(entry["weights"], kMostInTable);
    for (const Field& lead : entry["bars"].items(std::size_t{1} << weights)) {
      table.emplace_back();
      if (lead.is_null()) continue;
      table.back() = lead.number(kLongestCoefficient);
      ++cells_;
    }
  }
}

const Bars::Sets& Bars::possible_in(const WeightStep& step) {
  const auto [known, is_new] = possible_.try_emplace({step.size, step.conditions});
  for (std::size_t set = 0; is_new && set < std::size_t{1} << step.size; ++set) {
    known->second.push_back(std::ranges::none_of(step.conditions, [&](const auto& condition) {
      return is_always_negative(condition.first, set);
    }));
  }
  return known->second;
}

std::optional<std::string> Bars::fault_in(std::optional<std::size_t> from, const WeightStep& step,
                                          std::optional<std::size_t> to) {
  const auto sources = sources_of(step);
  if (!sources) return "keeps a weight that is no copy of another, so bars say nothing of it";
  const Sets& possible = possible_in(step);
  const Table zero{Fraction()};
  const Table& before = from ? tables_[*from] : zero;
  const Table& after = to ? tables_[*to] : zero;
  spend_work((step.size + 1) << step.size);
  for (std::size_t set = 0; set < std::size_t{1} << step.size; ++set) {
    const std::optional<Fraction>& bound = before[set % before.size()];
    if (!bound || !possible[set]) continue;
    Fraction needed = *bound;
    for (std::size_t i = 0; i < step.size; ++i) {
      if (is_heavy(set, i) && sgn(step.rise[i].value()) != 0) needed = needed + step.rise[i];
    }
    std::size_t next = 0;
    for (std::size_t i = 0; i < sources->size(); ++i)
      next |= (set & (*sources)[i]) != 0 ? std::size_t{1} << i : 0;
    const std::optional<Fraction>& room = after.at(next);
    if (room && needed <= *room) continue;
    return "leads from the heavy set " + std::to_string(set % before.size()) + " to " +
           std::to_string(next) +
           (room ? ", and the lead can then exceed its bound" : ", which has no bound");
  }
  return std::nullopt;
}

}  // namespace gauntlet::checker
