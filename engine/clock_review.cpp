#include <algorithm>

#include <gauntlet/engine/clock_review.hpp>
#include <gauntlet/engine/errors.hpp>
#include <gauntlet/engine/scoreboard.hpp>

namespace gauntlet::detail {
namespace {

ClockReview extremes_of(const Instance& offers) {
  const auto [lightest, heaviest] = std::ranges::minmax_element(offers, {}, &Offer::weight);
  const auto [shortest, longest] = std::ranges::minmax_element(offers, {}, &Offer::length);
  return {lightest->weight, heaviest->weight, shortest->length, longest->length};
}

BranchReview compare_states(const Game& game, const std::optional<Offer>& held,
                            std::size_t takes_seen, std::optional<Id> completed_last,
                            const Scoreboard::Branch& now) {
  BranchReview result;
  result.took = now.takes_seen > takes_seen;
  result.running = now.running;
  if (now.completed_last != completed_last) {
    result.completed = find_offer(game.sets, now.completed_last.value());
  }
  if (result.took && held && !now.completed.contains(held->id)) result.lost = held;
  return result;
}

// Of what the branch held, and of the takes that it has made since.
std::vector<Number> completed_since(const Game& game, const std::optional<Offer>& held,
                                    std::span<const Start> takes, const Scoreboard::Branch& now) {
  std::set<Id> ids;
  if (held) ids.insert(held->id);
  for (const Start& take : takes) ids.insert(take.id);
  std::vector<Number> weights;
  for (const Id id : ids) {
    if (now.completed.contains(id)) weights.push_back(game.sets[id].weights.first());
  }
  return weights;
}

// The starts from the round's first arrival up to the next round's.
std::vector<JobStart> starts_within(const Game& game, const std::vector<Start>& takes,
                                    const RoundReview& round) {
  const auto time_of = [&](const Start& take) {
    return take.time.value_or(game.sets[take.id].releases.first());
  };
  const auto first_from = [&](Id arrival) {
    if (arrival == game.sets.size()) return takes.end();
    return std::ranges::lower_bound(takes, game.sets[arrival].releases.first(), {}, time_of);
  };
  std::vector<JobStart> starts;
  const auto end = first_from(round.last.id + 1);
  for (auto take = first_from(round.first.id); take != end; ++take) {
    starts.push_back({game.sets[take->id][0], time_of(*take), std::nullopt});
    if (take == takes.begin()) continue;
    const Offer before = game.sets[std::prev(take)->id][0];
    if (time_of(*std::prev(take)) + before.length > starts.back().time)
      starts.back().dropped = before;
  }
  return starts;
}

}  // namespace

std::vector<RoundReview> review_with_clock(const Game& game) {
  const std::size_t branches = game.score.probabilities.size();
  const bool has_jobs =
      std::ranges::any_of(game.sets, [](const Set& set) { return has_slack(set[0]); });
  Scoreboard scoreboard(game.sets, game.score);
  std::vector<RoundReview> rounds;
  std::span<const Set> left = game.sets;
  for (const Round& played : game.rounds) {
    throw_if_interrupted();
    Instance offers;
    for (const Set& set : left.first(played.sets)) offers.push_back(set[0]);
    left = left.subspan(played.sets);
    RoundReview round;
    round.rule = played.rule;
    round.first = offers.front();
    round.last = offers.back();
    round.clock = extremes_of(offers);

    std::vector<std::pair<std::size_t, std::optional<Id>>> earlier;
    for (std::size_t branch = 0; branch < branches; ++branch) {
      const Scoreboard::Branch& state = scoreboard.branch(branch);
      earlier.emplace_back(state.takes_seen, state.completed_last);
    }
    scoreboard.follow_to(round.last.release);
    for (std::size_t branch = 0; branch < branches; ++branch) {
      const auto [takes_seen, completed_last] = earlier[branch];
      const Scoreboard::Branch& now = scoreboard.branch(branch);
      const std::optional<Offer> held =
          rounds.empty() ? std::nullopt : rounds.back().branches[branch].running;
      const auto takes =
          std::span(game.score.takes[branch]).first(now.takes_seen).subspan(takes_seen);
      round.branches.push_back(compare_states(game, held, takes_seen, completed_last, now));
      round.clock->completions.push_back(completed_since(game, held, takes, now));
      if (!has_jobs) continue;
      round.clock->starts.push_back(starts_within(game, game.score.takes[branch], round));
    }
    round.clock->gain_is_a_bound = has_jobs && !left.empty();
    round.optimum = left.empty() ? game.optimum.value : scoreboard.optimum();
    round.expected_gain = left.empty() ? game.score.expected_gain : scoreboard.most_expected_gain();
    rounds.push_back(std::move(round));
  }
  return rounds;
}

}  // namespace gauntlet::detail
