#include "cpp_call.hpp"

#include <algorithm>

#include <gauntlet/engine/answers.hpp>

namespace gauntlet::bounding {
namespace {

// The audit finds each use of an id by its type. Should code get at the raw bytes even so, it sees
// one that no real game has, and so is likely to play otherwise than its machine.
constexpr Id kIdOfAll = 0x5555'5555'5555'5555;

// A job with a number has the id that many after it.
Offer spelt_offer(const UnknownOffer& offer, CallSymbols& symbols,
                  std::optional<std::size_t> job = std::nullopt) {
  return {kIdOfAll + (job ? 1 + *job : 0), symbols.number_for({offer.release}),
          symbols.number_for({offer.deadline}), symbols.number_for({offer.length}),
          symbols.number_for({offer.weight})};
}

Reply wake_player(Player& player, const UnknownMoment& moment, Running running,
                  CallSymbols& symbols) {
  std::vector<Number> ends;
  std::vector<std::vector<Offer>> waiting(running.size());
  for (std::size_t branch = 0; branch < running.size(); ++branch) {
    ends.push_back(symbols.number_for({moment.ends[branch]}));
    for (const std::size_t job : moment.waiting[branch])
      waiting[branch].push_back(spelt_offer(moment.jobs[job], symbols, job));
  }
  Plan plan = in_strategy([&] {
    return player.on_wake({symbols.number_for({moment.now}), running, ends, waiting});
  });

  Reply reply;
  std::ranges::sort(plan.starts, {}, &Plan::Assignment::branch);
  for (const auto& [branch, id] : plan.starts) {
    if (branch >= running.size()) refuse_branch(branch, running.size());
    if (reply.takers.contains(branch)) throw PlayerError("the player gave a branch two jobs");
    if (std::ranges::count(waiting[branch], id, &Offer::id) == 0) {
      throw PlayerError(
          "the player started a job that is not among those that wait. A plan must take its ids "
          "from moment.waiting");
    }
    reply.takers.add(branch);
    reply.jobs.push_back(id - kIdOfAll - 1);
  }
  if (plan.alarm)
    reply.alarm = symbols.attempt([&] { return Algebra::to_keep(symbols.value_of(*plan.alarm)); });
  return reply;
}

}  // namespace

Reply ask_player(Player& player, const Call& call, CallSymbols& symbols) {
  const Offer offer = spelt_offer(call.offer, symbols);
  if (call.completing) {
    in_strategy([&] { player.on_done(*call.completing, offer); });
    return {};
  }
  std::vector<std::optional<Offer>> running;
  for (const auto& held : call.running) {
    const auto job = call.moment ? call.moment->running_jobs[running.size()] : std::nullopt;
    running.push_back(held ? std::optional(spelt_offer(*held, symbols, job)) : std::nullopt);
  }
  if (call.moment) return wake_player(player, *call.moment, running, symbols);
  const Branches takers = in_strategy([&] { return player.on_offer(offer, running); });
  check_answer(takers, running.size());
  return {takers, {}};
}

}  // namespace gauntlet::bounding
