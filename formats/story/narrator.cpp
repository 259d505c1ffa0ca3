#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include <gauntlet/engine/player.hpp>
#include <gauntlet/formats/story.hpp>
#include <gauntlet/formats/story/clock_rounds.hpp>
#include <gauntlet/formats/story/narrator.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

constexpr std::size_t kMostBranchesInTurn = 4;
constexpr std::string_view kMeaningOfCut =
    "  (To cut before an interval is to wait until all that came before it has ended, but it has "
    "not. What comes next overlaps it, and none of those.)";

Numerals weights_of(const RoundReview& round) {
  std::vector<Number> weights{round.first.weight, round.last.weight};
  if (round.spared) weights.push_back(round.spared->weight);
  for (const BranchReview& branch : round.branches) {
    for (const auto* offer : {&branch.completed, &branch.lost, &branch.running}) {
      if (*offer) weights.push_back((*offer)->weight);
    }
  }
  return Numerals(std::move(weights));
}

std::string name_of_branch(std::size_t branch, std::size_t branches, const Notation* notation) {
  std::string name = notation == nullptr ? "" : notation->branch_name(branch);
  if (!name.empty()) return name;
  return branches == 1 ? "the player" : fmt::format("branch {}", branch);
}

template <class Show>
std::string tell_branch(const BranchReview& branch, const Show& show) {
  const std::string done = branch.completed ? "completed " + show(*branch.completed) + " and " : "";
  if (!branch.running) return done + "stayed idle";
  const std::string running = show(*branch.running);
  if (branch.lost) return fmt::format("dropped {} for {}", show(*branch.lost), running);
  return done + (branch.took ? "took " : "kept ") + running;
}

// With a clock, a branch may take intervals and complete them within one round.
template <class Show>
std::string tell_busy_branch(const BranchReview& branch, const std::vector<Number>& completions,
                             const Show& show) {
  const Number sum = std::accumulate(completions.begin(), completions.end(), Number());
  return fmt::format("{}completed {} worth {}, and {}",
                     branch.lost ? "dropped " + show(*branch.lost) + ", " : "",
                     counted(completions.size(), "interval"), numeral(sum),
                     branch.running ? "runs " + show(*branch.running) : "is idle");
}

std::string tell_many_branches(const std::vector<BranchReview>& branches) {
  const auto how_many = [&](auto did) { return std::ranges::count_if(branches, did); };
  const auto took = how_many([](const BranchReview& b) { return b.took && b.running; });
  const auto idle = how_many([](const BranchReview& b) { return !b.running; });
  return fmt::format(
      "Of {} branches, {} completed an interval; {} took a new one, {} of them by dropping "
      "another; {} kept theirs, {} stayed idle",
      branches.size(), how_many([](const BranchReview& b) { return b.completed.has_value(); }),
      took, how_many([](const BranchReview& b) { return b.running && b.lost; }),
      std::ssize(branches) - took - idle, idle);
}

// Enough to show the target in full, so that a ratio which reaches it is seen to.
int digits_for(const Number& target) {
  constexpr int kMost = 18;
  int digits = kNumeralDigits;
  while (digits < kMost && decimal(target, digits) != decimal(target, kMost + 2)) ++digits;
  return digits == kMost ? kNumeralDigits : digits;
}

}  // namespace

std::string capitalized(std::string text) {
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') {
    text[0] = static_cast<char>(text[0] - 'a' + 'A');
  }
  return text;
}

std::string tell_release(const RoundReview& round, const NamedInterval* cut_before) {
  if (round.clock) return tell_arrivals(round);
  const Numerals write = weights_of(round);
  const std::string released =
      round.intervals() == 1
          ? "one interval of weight " + write(round.first.weight)
          : fmt::format("{} of weights {} to {}", counted(round.intervals(), "interval"),
                        write(round.first.weight), write(round.last.weight));
  if (cut_before != nullptr) {
    return fmt::format("Cut before {}{}, and released {}", cut_before->name,
                       round.cut ? "" : ", which let nothing end", released);
  }
  if (!round.cut) return "Released " + released;
  if (!round.spared) return "Let everything end, and released " + released;
  return fmt::format("Cut before the interval of weight {}, and released {}",
                     write(round.spared->weight), released);
}

std::string tell_branches(const RoundReview& round, const Notation* notation) {
  const std::size_t branches = round.branches.size();
  if (round.clock && !round.clock->starts.empty()) return tell_starts(*round.clock);
  if (branches > kMostBranchesInTurn) return tell_many_branches(round.branches);
  const Numerals write = weights_of(round);
  std::string text;
  for (std::size_t branch = 0; branch < branches; ++branch) {
    const auto show = [&](const Offer& offer) {
      if (notation == nullptr || notation->branch_name(branch).empty()) return write(offer.weight);
      return fmt::format("{} ({})", notation->named(branch, offer).name, write(offer.weight));
    };
    const BranchReview& did = round.branches[branch];
    const bool was_busy = round.clock && did.completed && did.completed->id >= round.first.id;
    text +=
        fmt::format("{}{} {}", branch == 0 ? "" : "; ", name_of_branch(branch, branches, notation),
                    was_busy ? tell_busy_branch(did, round.clock->completions.at(branch), show)
                             : tell_branch(did, show));
  }
  return capitalized(text);
}

Narrator::Narrator(const Game& game)
    : game_(game), rounds_(review(game)), notation_(notation_for(game, rounds_)) {}

std::string Narrator::coin() const {
  const std::vector<Number>& probabilities = game_.score.probabilities;
  if (probabilities.size() == 1) return "one branch";
  const std::string branches = counted(probabilities.size(), "branch");
  if (std::ranges::count(probabilities, probabilities[0]) == std::ssize(probabilities)) {
    return branches + ", equally likely";
  }
  constexpr std::ptrdiff_t kShortestRun = 4;
  std::vector<std::string> runs;
  for (auto first = probabilities.begin(); first != probabilities.end();) {
    const auto end = std::find_if(first, probabilities.end(),
                                  [&](const Number& next) { return next != *first; });
    const bool is_long = end - first >= kShortestRun;
    runs.push_back(as_probability(*first) +
                   (is_long ? fmt::format(" ({} times)", end - first) : ""));
    first = is_long ? end : first + 1;
  }
  return branches + " of probabilities " + join(runs, std::identity());
}

std::string Narrator::branch_name(std::size_t branch) const {
  return name_of_branch(branch, game_.score.probabilities.size(), notation_.get());
}

std::string Narrator::against_target(const Ratio& ratio) const {
  if (!ratio.finite()) return "inf";
  return Numerals({*ratio.finite(), *game_.target}, digits_for(*game_.target))(ratio);
}

Number Narrator::completed(std::size_t branch, std::size_t round) const {
  Number sum;
  for (const RoundReview& earlier : std::span(rounds_).first(round + 1)) {
    if (const auto& done = earlier.branches[branch].completed) sum += done->weight;
  }
  return sum;
}

bool Narrator::has_jobs() const {
  return !rounds_.empty() && rounds_[0].clock && !rounds_[0].clock->starts.empty();
}

Lines Narrator::legend() const {
  Lines lines = notation_ ? notation_->legend() : Lines();
  lines.push_back(fmt::format(
      "After each release comes the stop test. The adversary has won once the optimum is at least "
      "the target times the expected gain, counting what runs as completed{}.",
      has_jobs() ? ", and every job that a branch could still start" : ""));
  return lines;
}

Lines Narrator::move(std::size_t round, Explained& explained) const {
  const RoundReview& played = rounds_[round];
  const std::optional<Working> working = notation_ ? notation_->working(round) : std::nullopt;
  std::string reason = working ? working->reason : "";
  if (reason.empty() && explained.rules.insert(played.rule.name).second) {
    reason = printable(played.rule.reason);
  }
  Lines lines{fmt::format("Round {}, {}{}{}.", round + 1, tell_rule(played.rule),
                          reason.empty() ? "" : ": ", reason)};
  if (working) {
    for (const std::string& line : working->lines) lines.push_back("  " + line);
  }
  const bool names_cut = working && working->cut_before;
  lines.push_back(
      sentence("  " + tell_release(played, names_cut ? &*working->cut_before : nullptr)));
  if (!explained.cut &&
      (lines.back().starts_with("  Cut") || lines.front().find(" cut") != std::string::npos)) {
    explained.cut = true;
    lines.emplace_back(kMeaningOfCut);
  }
  return lines;
}

Lines Narrator::outcome(std::size_t round) const {
  const RoundReview& played = rounds_[round];
  const bool is_bound = played.clock && played.clock->gain_is_a_bound;
  return {sentence("  " + tell_branches(played, notation_.get())),
          sentence(fmt::format("  Optimum {} against {}{}: ratio {}{}", numeral(played.optimum),
                               is_bound ? "at most " : "", expected_gain(round),
                               is_bound ? "at least " : "",
                               against_target({played.optimum, played.expected_gain})))};
}

std::string Narrator::expected_gain(std::size_t round) const {
  const RoundReview& played = rounds_[round];
  const std::vector<std::size_t> live = live_branches(game_.score.probabilities);
  if (!notation_ || live.size() == 1) return numeral(played.expected_gain);
  const auto term = [&](std::size_t branch) {
    const std::optional<Offer>& running = played.branches[branch].running;
    const Number done = completed(branch, round);
    std::string gain = done != 0 || !running ? numeral(done) : "";
    if (running) gain += (gain.empty() ? "" : " + ") + numeral(running->weight);
    return as_probability(game_.score.probabilities[branch]) + " × " + as_factor(gain);
  };
  return join(live, term, " + ") + " = " + numeral(played.expected_gain);
}

std::string Narrator::ending() const {
  const Number& optimum = game_.optimum.value;
  const Number& gain = game_.score.expected_gain;
  if (optimum == 0) return "The game stopped because the adversary released nothing of any weight.";
  const Number bar = *game_.target * gain;
  const Numerals write({optimum, bar});
  const std::string test = fmt::format(
      "the optimum {} is {} the target times the expected gain, {} × {} = {}", write(optimum),
      game_.reached() ? "at least" : "less than", target(), numeral(gain), write(bar));
  if (game_.reached())
    return sentence("The game stopped because the adversary has won the stop test: " + test);
  const auto won = std::ranges::find_if(rounds_, [&](const RoundReview& round) {
    return Ratio(round.optimum, round.expected_gain) >= *game_.target;
  });
  return sentence("The game stopped because the adversary made no further move. It has not won: " +
                  test) +
         (won == rounds_.end()
              ? ""
              : fmt::format(" It should have stopped after round {}, when the stop test had won.",
                            won - rounds_.begin() + 1));
}

}  // namespace gauntlet
