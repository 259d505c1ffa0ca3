#include "family.hpp"

#include <algorithm>
#include <span>

#include "line_play.hpp"

namespace gauntlet::checker {
namespace {

void play_all(LinePlay& play, std::span<const Arrival> arrivals) {
  for (const Arrival& arrival : arrivals) play.offer(arrival);
}

// A number, which grows by `step`, or a list of all four coefficients.
Line read_line(const Field& field, const Fraction& step) {
  if (!field.is_list()) return {field.at_least_zero(kLongestCoefficient), step};
  const List parts = field.items(4);
  const auto part = [&](std::size_t i) { return parts[i].number(kLongestCoefficient); };
  return {part(0), part(1), part(2), part(3)};
}

std::vector<Arrival> read_arrivals(const Field& family, const ClassRules& rules) {
  const Fraction shift =
      family.has("shift") ? family["shift"].at_least_zero(kLongestCoefficient) : 0;
  std::vector<Arrival> arrivals;
  for (const Field& offer : family["offers"].items()) {
    const Line release = read_line(offer["release"], shift);
    const Line deadline = read_line(offer["deadline"], shift);
    const Line weight = rules.is_convex()
                            ? deadline - release
                            : Line{offer["weight"].at_least_zero(kLongestCoefficient),
                                   offer["growth"].at_least_zero(kLongestCoefficient)};
    arrivals.push_back({release, deadline, weight, offer["scheduled"].flag()});
  }
  return arrivals;
}

Arrival at_first(Arrival arrival) {
  for (Line* line : {&arrival.release, &arrival.deadline, &arrival.weight})
    line->slope = line->tiny_slope = 0;
  return arrival;
}

// Whether `a` is longer than `b`, or no lighter. In a family that repeats each has its own k.
bool is_longer_or_no_lighter(const Arrival& a, const Arrival& b, bool repeats) {
  spend_work(1000);
  const Line length_a = a.deadline - a.release;
  const Line length_b = b.deadline - b.release;
  const bool has_one_k =
      !repeats || (b.weight.is_constant() && length_a.is_constant() && length_b.is_constant());
  if (has_one_k)
    return always_passes(length_a - length_b, true) || always_passes(a.weight - b.weight, false);
  if (b.weight.is_constant() && a.weight.start >= b.weight.start) return true;
  if (length_a.slope != 0 || length_b.slope != 0) return false;
  // Otherwise both lengths must be one constant less ε times the weight.
  const Line sum_a = length_a + Line{0, 0, a.weight.start, a.weight.slope};
  const Line sum_b = length_b + Line{0, 0, b.weight.start, b.weight.slope};
  return length_a.start > length_b.start || (sum_a == sum_b && sum_a.is_constant());
}

// The degrees in n of what the schedule and the player gain on instance n.
std::pair<int, int> degrees_of_gains(const std::vector<Arrival>& moving,
                                     std::optional<std::size_t> repeats_from, LinePlay play) {
  if (!repeats_from) {
    play_all(play, moving);
    return {play.scheduled.degree(), (play.earned + play.standing()).degree()};
  }
  std::vector<Arrival> first;
  std::ranges::transform(moving, std::back_inserter(first), at_first);
  const std::size_t opening = *repeats_from;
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
  std::vector<Arrival> arrivals = read_arrivals(family, rules);
  std::optional<std::size_t> repeats_from;
  if (family.has("repeats_from"))
    repeats_from = read_index(family["repeats_from"], arrivals.size());
  if (family.has("shift") && !repeats_from) family["shift"].fail("needs a part that repeats");
  for (Arrival& arrival : std::span(arrivals).first(repeats_from.value_or(0)))
    arrival = at_first(arrival);
  for (const Arrival& a :
       std::span(arrivals).first(rules.shorter_is_heavier() ? arrivals.size() : 0)) {
    for (const Arrival& b : arrivals) {
      if (!is_longer_or_no_lighter(a, b, repeats_from.has_value()))
        family.fail("has an interval that is lighter than another, and no longer");
    }
  }
  LinePlay play(machine, rules);
  // The machine sees lengths alone, so a hinge stands for the convex functions near it.
  if (family.has("bend")) {
    play.bend = read_line(family["bend"], 0);
    if (!rules.is_convex() || rules.only.weight_is_length || !always_passes(*play.bend, false) ||
        (repeats_from && !play.bend->is_constant()))
      family["bend"].fail("gives no weight function of the class");
  }
  const auto [optimum, player] = degrees_of_gains(arrivals, repeats_from, std::move(play));
  if (optimum <= player)
    family.fail("does not make the optimum grow faster than the player's gain");
}

}  // namespace gauntlet::checker
