#include <algorithm>

#include <gauntlet/research/search/ladder.hpp>

namespace gauntlet::searching {
namespace {

// Narrows the bracket to the first rung that a watched branch takes, and the rung before it.
void climb(const Question& question, const std::vector<double>& rungs, Bracket& bracket,
           Evaluator& evaluator) {
  Instance instance = question.before;
  Number time = question.time;
  for (const double weight : rungs) {
    instance.push_back(question.space.interval(time, weight));
    time += question.pause;
  }
  const std::vector<Branches> answers = evaluator.ask(question.space, std::move(instance));
  for (std::size_t i = 0; i < rungs.size(); ++i) {
    if ((answers[question.before.size() + i].bits() & question.watched.bits()) != 0) {
      bracket.above = rungs[i];
      return;
    }
    bracket.below = rungs[i];
  }
}

std::vector<double> first_rungs(const Question& question) {
  std::vector<double> rungs{1, 1 + kBracketWidth, 1.1, 1.5, 2, 4, 16, 1e3, 1e6};
  if (question.starts_light) rungs.insert(rungs.end(), {1e-4, 0.1, 0.5});
  if (question.expected_rise > 1 + 4 * kBracketWidth) {
    for (int i = -3; i <= 3; ++i) rungs.push_back(question.expected_rise * (1 + i * kBracketWidth));
  }
  std::ranges::sort(rungs);
  for (double& rung : rungs) rung *= question.top;
  return rungs;
}

}  // namespace

Bracket find_least_taken(const Question& question, Evaluator& evaluator) {
  Bracket bracket;
  climb(question, first_rungs(question), bracket, evaluator);
  const double most_gaps = std::clamp(static_cast<double>(question.before.size()) / 2, 8.0, 64.0);
  while (bracket.below && bracket.above) {
    const double width = std::log(*bracket.above / *bracket.below);
    if (width <= 1.5 * kBracketWidth) break;
    const double gaps = std::min(std::floor(most_gaps), std::ceil(width / kBracketWidth));
    std::vector<double> rungs;
    for (int i = 1; i < gaps; ++i) rungs.push_back(*bracket.below * std::exp(width * i / gaps));
    climb(question, rungs, bracket, evaluator);
  }
  return bracket;
}

}  // namespace gauntlet::searching
