#include "patterns.hpp"

#include <algorithm>

#include <gauntlet/checker/ratio/machine.hpp>

namespace gauntlet::checker {
namespace {

constexpr std::size_t kFarthestReach = 256;
constexpr std::size_t kLargestModulus = 256;

std::vector<std::int64_t> falling_levels(const Pattern& levels) {
  spend_work(30 * levels.size());
  std::vector<std::int64_t> falling;
  for (const Level& level : levels) {
    if (level && std::ranges::count(falling, *level) == 0) falling.push_back(*level);
  }
  std::ranges::sort(falling, std::greater());
  return falling;
}

}  // namespace

std::int64_t residue_of(std::int64_t level, std::int64_t modulus) {
  return level % modulus + (level % modulus < 0 ? modulus : 0);
}

PatternRules::PatternRules(const Field& part)
    : reach_(static_cast<std::int64_t>(read_size(part["reach"], kFarthestReach))),
      modulus_(static_cast<std::int64_t>(read_size(part["modulus"], kLargestModulus))) {
  if (reach_ == 0 || modulus_ == 0) part.fail("has a reach or a modulus of 0");
}

Pattern PatternRules::read(const Field& field, std::size_t size) const {
  Pattern pattern;
  for (const Field& level : field.items(size))
    pattern.push_back(level.is_null() ? Level() : level.integer());
  if (pattern_of(pattern) != pattern) field.fail("is not a pattern");
  return pattern;
}

Pattern PatternRules::pattern_of(const Pattern& levels) const {
  Pattern pattern(levels.size());
  Level above;
  std::int64_t image = 0;
  for (const std::int64_t level : falling_levels(levels)) {
    if (above) {
      const std::int64_t gap = *above - level;
      image -= std::min(gap, reach_ + residue_of(gap - reach_, modulus_));
    } else {
      image = residue_of(level, modulus_);
    }
    for (std::size_t i = 0; i < levels.size(); ++i) {
      if (levels[i] == level) pattern[i] = image;
    }
    above = level;
  }
  return pattern;
}

// The new level has a gap to the next above it, and one to the next below. In a pattern each is
// less than reach + modulus.
std::set<Pattern> PatternRules::extensions(const Pattern& pattern) const {
  const std::vector<std::int64_t> old = falling_levels(pattern);
  std::set<Pattern> found;
  const auto add = [&](Pattern levels, std::int64_t level) {
    levels.emplace_back(level);
    found.insert(pattern_of(levels));
  };
  for (const std::int64_t level : old) add(pattern, level);
  for (std::int64_t gap = 1; gap < reach_ + modulus_; ++gap) {
    add(pattern, old.empty() ? gap : old.front() + gap);
    if (!old.empty()) add(pattern, old.back() - gap);
    for (std::size_t i = 1; i < old.size(); ++i) {
      const std::int64_t shown = old[i - 1] - old[i];
      spend_work(static_cast<std::uint64_t>(reach_ + modulus_));
      for (std::int64_t under = 1; under < reach_ + modulus_; ++under) {
        const std::int64_t more = gap + under - shown;
        if (more != 0 && (shown < reach_ || more < 0 || more % modulus_ != 0)) continue;
        Pattern stretched = pattern;
        for (Level& level : stretched) {
          if (level && *level <= old[i]) *level -= more;
        }
        add(stretched, old[i - 1] - gap);
      }
    }
  }
  return found;
}

std::vector<std::int64_t> PatternRules::heads(const Pattern& levels) const {
  std::vector<std::int64_t> found;
  Level above;
  for (const std::int64_t level : falling_levels(levels)) {
    if (!above || *above - level >= reach_) found.push_back(level);
    above = level;
  }
  return found;
}

std::vector<Ray> rays_of(const std::vector<std::int64_t>& heads) {
  std::vector<Ray> rays;
  for (std::size_t i = 1; i <= heads.size(); ++i)
    rays.push_back({heads[0], i < heads.size() ? Level(heads[i]) : std::nullopt});
  return rays;
}

}  // namespace gauntlet::checker
