#include "level_rows.hpp"

#include <algorithm>
#include <cstdint>
#include <map>

#include <gauntlet/engine/errors.hpp>

namespace gauntlet::bounding {
namespace {

// If two colours should collide, the program only becomes harder to satisfy.
std::uint64_t blend(std::uint64_t colour, std::uint64_t more) {
  for (int round = 0; round < 2; ++round) {
    colour = (colour + more + 1) * 0x9E37'79B9'7F4A'7C15U;
    colour ^= colour >> 29U;
  }
  return colour;
}

std::uint64_t blend(std::uint64_t colour, const LevelTerm& term) {
  return blend(colour, static_cast<std::uint64_t>(4 * std::int64_t{term.level} + term.sign));
}

void drop_repeats(std::vector<LevelInequality>& rows) {
  std::erase_if(rows, [](const LevelInequality& row) { return row.terms.empty(); });
  std::ranges::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
}

}  // namespace

void tidy(LevelInequality& row) {
  std::ranges::sort(row.terms);
  const auto cancel = [](const LevelTerm& a, const LevelTerm& b) {
    return a.variable == b.variable && a.level == b.level && a.sign != b.sign;
  };
  for (auto pair = row.terms.begin();
       (pair = std::ranges::adjacent_find(row.terms, cancel)) != row.terms.end();)
    row.terms.erase(pair, pair + 2);
}

std::vector<std::size_t> fold(std::vector<LevelInequality>& rows, std::size_t variables) {
  drop_repeats(rows);
  std::vector<std::size_t> classes(variables, 1);
  classes[0] = 0;
  std::map<std::pair<std::size_t, std::uint64_t>, std::size_t> numbers;
  for (std::size_t before = 0; before == 0 || numbers.size() > before;) {
    throw_if_interrupted();
    before = std::max<std::size_t>(numbers.size(), 1);
    std::vector<std::uint64_t> roles(variables);
    for (const auto& [terms, kind] : rows) {
      std::uint64_t colour = blend(0, kind);
      for (const LevelTerm& term : terms) colour += blend(blend(classes[term.variable], 0), term);
      for (const LevelTerm& term : terms) roles[term.variable] += blend(colour, term);
    }
    numbers.clear();
    for (std::size_t i = 0; i < variables; ++i)
      classes[i] = numbers.try_emplace({classes[i], roles[i]}, numbers.size()).first->second;
  }
  for (LevelInequality& row : rows) {
    for (LevelTerm& term : row.terms) term.variable = classes[term.variable];
    tidy(row);
  }
  drop_repeats(rows);
  return classes;
}

}  // namespace gauntlet::bounding
