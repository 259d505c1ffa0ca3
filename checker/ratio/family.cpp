#include "family.hpp"

#include <span>

#include "line_play.hpp"

namespace gauntlet::checker {
namespace {

void play_all(LinePlay& play, std::span<const Arrival> arrivals) {
  for (const Arrival& arrival : arrivals) play.offer(arrival);
}

std::vector<Arrival> read_arrivals(const Field& offers, const Fraction& shift, bool grows) {
  std::vector<Arrival> arrivals;
  for (const Field& offer : offers.items()) {
    const auto number = [&](const char* key) {
      return offer[key].at_least_zero(kLongestCoefficient);
    };
    arrivals.push_back({{number("release"), shift},
                        {number("deadline"), shift},
                        {number("weight"), grows ? number("growth") : 0},
                        offer["scheduled"].flag()});
  }
  return arrivals;
}

// The degrees in n of what the schedule and the player gain on instance n.
std::pair<int, int> degrees_of_gains(const Field& family, LinePlay play) {
  const Field offers = family["offers"];
  if (!family.has("repeats_from")) {
    play_all(play, read_arrivals(offers, 0, true));
    return {play.scheduled.degree(), (play.earned + play.standing()).degree()};
  }
  const std::vector<Arrival> first = read_arrivals(offers, 0, false);
  const std::vector<Arrival> moving =
      read_arrivals(offers, family["shift"].at_least_zero(kLongestCoefficient), true);
  const std::size_t opening = read_index(family["repeats_from"], first.size());
  play_all(play, std::span(first).first(opening));
  LinePlay once = play;
  play_all(once, std::span(first).subspan(opening));
  const LinePlay before = play.line_to(once);
  LinePlay after = before;
  play_all(after, std::span(moving).subspan(opening));
  if (!after.follows(before))
    throw Fault("family does not repeat its state from one round to the next");
  // Summing over the rounds adds one to a degree, and the opening adds a constant.
  return {after.scheduled.degree() + 1,
          std::max(after.earned.degree() + 1, after.standing().degree())};
}

}  // namespace

void check_family(const Field& family, const Machine& machine, const ClassRules& rules) {
  if (rules.shorter_is_heavier() || (rules.is_convex() && !rules.only.weight_is_length))
    family.fail("is not known to be benevolent");
  const auto [optimum, player] = degrees_of_gains(family, {machine, rules});
  if (optimum <= player)
    family.fail("does not make the optimum grow faster than the player's gain");
}

}  // namespace gauntlet::checker
