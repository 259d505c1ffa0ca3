#include "guard.hpp"

#include <algorithm>

namespace gauntlet::checker {

Guard::Guard(LevelPart& part, const Place& place, std::size_t leaf) : part_(part), root_(leaf) {
  spend_work(leaf);
  for (std::size_t above = leaf; above-- > 0;) {
    const Node& node = place.nodes[above];
    if (node.kind == Node::kLeaf || node.kind == Node::kUnreached) continue;
    if (node.yes != root_ && node.no != root_) continue;
    if (node.kind != Node::kTimeFork) answers_.push_back({&node, node.yes == root_});
    root_ = above;
  }
  std::ranges::reverse(answers_);
  for (const Form& form : place.nodes[leaf].weights) {
    copies_.push_back(std::ranges::find(form, Fraction(1)) - form.begin());
    if (copies_.back() == form.size() || form != axis(form.size(), copies_.back()))
      throw Fault("an automaton in levels keeps a weight that is not that of an offer");
  }
}

bool Guard::may_hold(const Pattern& pattern, std::size_t first) {
  return std::ranges::all_of(answers_, [&](Answer& answer) {
    spend_work(10);
    if (answer.fork->kind == Node::kWeightFork) return allows_weights(answer, pattern, first);
    if (answer.fork->kind == Node::kLevelFork) return allows_levels(answer, pattern, first);
    const std::int64_t residue = residue_of(pattern.back().value_or(0), part_.machine.modulus);
    return (residue == answer.fork->levels) == answer.yes;
  });
}

// Across a wide gap, the true difference may be larger than the pattern's.
bool Guard::allows_levels(const Answer& answer, const Pattern& pattern, std::size_t first) const {
  const Level higher = pattern[first + answer.fork->higher];
  const Level lower = pattern[first + answer.fork->lower];
  const bool is_shown = higher && (!lower || *higher - *lower >= answer.fork->levels);
  if (is_shown || !answer.yes) return is_shown == answer.yes;
  return std::ranges::any_of(part_.rules.heads(pattern),
                             [&](std::int64_t head) { return lower <= head && head < higher; });
}

// A positive weight lies from its rounded one up to that of the next level, which it never reaches.
bool Guard::allows_weights(Answer& answer, const Pattern& pattern, std::size_t first) {
  const Form& form = answer.fork->form;
  Pattern read;
  for (std::size_t i = 0; i < form.size(); ++i)
    read.push_back(sgn(form[i].value()) == 0 ? std::nullopt : pattern[first + i]);
  const Level highest = *std::ranges::max_element(read);
  if (!highest) return answer.yes != answer.fork->strict;
  for (Ray ray : rays_of(part_.rules.heads(pattern))) {
    ray.top = *highest;
    Pattern point;
    for (const Level& level : read) point.push_back(ray(level));
    const auto [known, is_new] = answer.is_positive.try_emplace(point);
    Fraction most;
    for (std::size_t i = 0; i < form.size() && is_new; ++i) {
      const Fraction factor = answer.yes ? form[i] : 0 - form[i];
      if (const Level& level = point[i])
        most = most + factor * part_.ladder.weight_at(*level + (factor > 0 ? 1 : 0));
    }
    if (is_new) known->second = most > 0;
    if (known->second) return true;
  }
  return false;
}

}  // namespace gauntlet::checker
