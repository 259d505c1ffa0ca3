#include "pattern.hpp"

#include <algorithm>
#include <set>

namespace gauntlet::bounding {
namespace {

Levels distinct_from_top(Levels levels) {
  std::erase(levels, kLevelOfZero);
  std::ranges::sort(levels, std::greater());
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  return levels;
}

}  // namespace

Levels Patterns::of(Levels levels) const {
  const Levels old = distinct_from_top(levels);
  Levels fresh(old.size());
  for (std::size_t i = 0; i < old.size(); ++i) {
    const int gap = i == 0 ? 0 : old[i - 1] - old[i];
    fresh[i] = i == 0 ? residue(old[0])
                      : fresh[i - 1] - (gap < reach ? gap : reach + residue(gap - reach));
  }
  for (int& level : levels) {
    if (level != kLevelOfZero) level = fresh[std::ranges::find(old, level) - old.begin()];
  }
  return levels;
}

std::vector<Levels> Patterns::with_one_more(const Levels& pattern) const {
  const Levels old = distinct_from_top(pattern);
  const int widest = reach + modulus - 1;
  std::set<Levels> found;
  const auto add_each = [&](Levels levels, int lowest, int highest) {
    for (levels.push_back(lowest); levels.back() <= highest; ++levels.back())
      found.insert(of(levels));
  };
  add_each(pattern, old.empty() ? 0 : old.back() - widest, old.empty() ? widest : old[0] + widest);
  // A wide gap may be wider than it looks, and then has more room inside.
  for (std::size_t i = 1; i < old.size(); ++i) {
    const int gap = old[i - 1] - old[i];
    for (int more = modulus; gap >= reach && gap + more <= 2 * widest; more += modulus) {
      Levels wider = pattern;
      for (int& level : wider) level += level > old[i] ? more : 0;
      add_each(wider, old[i], old[i - 1] + more);
    }
  }
  return {found.begin(), found.end()};
}

std::vector<std::size_t> Patterns::leaders(const Levels& levels) const {
  const Levels distinct = distinct_from_top(levels);
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < distinct.size(); ++i) {
    if (i == 0 || distinct[i - 1] - distinct[i] >= reach)
      found.push_back(std::ranges::find(levels, distinct[i]) - levels.begin());
  }
  return found;
}

std::vector<Levels> Patterns::rays(const Levels& pattern) const {
  const std::vector<std::size_t> first = leaders(pattern);
  std::vector<Levels> found(first.size(), pattern);
  for (std::size_t i = 1; i < first.size(); ++i) {
    for (int& level : found[i - 1]) level = level > pattern[first[i]] ? level : kLevelOfZero;
  }
  return found;
}

Levels picked(const Levels& levels, const std::vector<std::size_t>& indexes) {
  Levels found;
  found.reserve(indexes.size());
  for (const std::size_t index : indexes) found.push_back(levels[index]);
  return found;
}

}  // namespace gauntlet::bounding
