#include "levels.hpp"

#include <algorithm>

#include <gauntlet/checker/ratio/line_play.hpp>

#include "part.hpp"

namespace gauntlet::checker {
namespace {

constexpr std::size_t kMostParts = 64;

Accounts::Reading read_reading(const Field& upper, const Field& values, bool with_all_shifts) {
  Accounts::Reading reading{with_all_shifts, upper.at_least_zero(kLongestCoefficient)};
  for (const Field& value : values.items())
    reading.values.push_back(value.number(kLongestCoefficient));
  return reading;
}

// Together the parts are charged at least 1 / ratio of the rounded weight that the schedule takes.
// In a slot it starts at most one interval, which is below the top by at least the shortfall.
void read_bill(const Field& bill, std::vector<LevelPart>& parts, Accounts& accounts) {
  const PatternRules& rules = parts.front().rules;
  Ladder& ladder = parts.front().ladder;
  const Pattern levels = rules.read(bill["levels"], accounts.has_slots ? 2 : 1);
  const auto shortfall = static_cast<std::int64_t>(
      read_index(bill["shortfall"], static_cast<std::size_t>(accounts.depth) + 1));
  const std::vector<std::int64_t> heads = rules.heads(levels);
  std::vector<std::size_t> firsts;
  for (const Field& first : bill["charges"].items(parts.size()))
    firsts.push_back(accounts.read_first(first, heads.size()));
  if (!accounts.bills.try_emplace({levels, shortfall}, firsts).second) bill.fail("is there twice");

  for (const auto& [with_all_shifts, ratio, values] : accounts.readings) {
    for (const Ray& ray : rays_of(heads)) {
      Fraction charged;
      for (const std::size_t first : firsts) {
        if (!accounts.has_slots && values[first] < 0) bill.fail("has a negative charge");
        for (std::size_t i = 0; i < heads.size(); ++i)
          charged = charged + values[first + i] * ladder.weight_at(ray(heads[i]));
      }
      if (ratio * charged < ladder.weight_at(ray(levels.back())) / ladder.weight_at(shortfall)) {
        bill.fail(std::string("does not cover what the schedule takes") +
                  (with_all_shifts ? ", with all shifts" : ""));
      }
    }
  }
}

// The offers of the game, and for each branch whether it took them.
struct PlayedGame {
  explicit PlayedGame(const Field& game)
      : probabilities(read_probabilities(game["probabilities"])) {
    for (const Field& set : game["sets"].items()) {
      const Fraction release = set["release"].number();
      offers.push_back(
          {{release, 0}, {release + set["length"].number(), 0}, {set["weight"].number(), 0}});
    }
    for (const Field& takes : game["takes"].items()) {
      taken.emplace_back(offers.size());
      for (const Field& take : takes.items()) taken.back()[take["id"].count()] = true;
    }
  }

  std::vector<Fraction> probabilities;
  std::vector<Arrival> offers;
  std::vector<std::vector<bool>> taken;
};

// A shifted machine gets each level as a positive number, with the same remainders.
void play_copy(const Field& copy, const LevelPart& part, const PlayedGame& game,
               const std::vector<Level>& notches, std::size_t shift, const ClassRules& rules) {
  const auto shifts = static_cast<std::int64_t>(part.ladder.shifts());
  const Fraction level_zero =
      Fraction(kLargestCount) * static_cast<std::size_t>(part.machine.modulus);
  LinePlay play(part.machine, rules, part.is_shifted ? level_zero : 1);
  const List branches = copy.items();
  for (std::size_t id = 0; id < game.offers.size(); ++id) {
    Arrival arrival = game.offers[id];
    if (const Level notch = part.is_shifted ? notches[id] : std::nullopt) {
      const std::int64_t moved = *notch + static_cast<std::int64_t>(shift);
      arrival.weight.start =
          level_zero + Fraction(mpq_class((moved - residue_of(moved, shifts)) / shifts));
    }
    play.offer(arrival);
    for (std::size_t own = 0; own < branches.size(); ++own) {
      const bool takes = !play.takes[own].empty() && play.takes[own].back().first == id;
      if (game.taken[branches[own].count()][id] != takes)
        branches[own].fail("answers offer " + std::to_string(id) + " otherwise than the automaton");
    }
  }
}

// Each copy has its own branches of the game. A branch in no part is taken to earn nothing.
void check_copies(const Field& field, const LevelPart& part, const PlayedGame& game,
                  std::set<std::size_t>& used, const ClassRules& rules) {
  const List copies = field["branches"].items(part.is_shifted ? part.ladder.shifts() : 1);
  std::vector<Level> notches;
  for (const Arrival& offer : game.offers)
    notches.push_back(part.is_shifted ? part.ladder.notch_of(offer.weight.start) : std::nullopt);
  for (std::size_t shift = 0; shift < copies.size(); ++shift) {
    const List branches = copies[shift].items(part.machine.probabilities.size());
    for (std::size_t own = 0; own < branches.size(); ++own) {
      const std::size_t branch = read_index(branches[own], game.probabilities.size());
      if (!used.insert(branch).second) branches[own].fail("is in two copies");
      if (game.probabilities[branch] * copies.size() !=
          part.share * part.machine.probabilities[own])
        branches[own].fail("has another probability in the game");
    }
    play_copy(copies[shift], part, game, notches, shift, rules);
  }
}

}  // namespace

std::set<std::size_t> check_levels(const Field& claim, const Field& certificate,
                                   const ClassRules& rules, BoundFacts& facts) {
  const Field levels = claim["levels"];
  if (certificate["version"].count() < 2) levels.fail("needs version 2");
  for (const char* other :
       {"machine", "proof", "family", "short_instances", "weight_function", "simultaneous"}) {
    if (certificate.has(other)) certificate[other].fail("stands beside a proof on levels");
  }
  const std::string& name = certificate["class"].text();
  if (name != "equal" && name != "monotone") levels.fail("needs equal or monotone intervals");
  Accounts accounts{static_cast<std::int64_t>(levels["depth"].count())};
  if (accounts.has_slots && name != "equal")
    levels["depth"].fail("needs slots, and so equal lengths");
  accounts.readings = {read_reading(claim["upper"], levels["values"], false)};
  if (certificate.has("upper_with_all_shifts")) {
    const Field upper = claim["upper_with_all_shifts"];
    accounts.readings.push_back(read_reading(upper, levels["values_with_all_shifts"], true));
    if (accounts.readings[1].values.size() != accounts.readings[0].values.size())
      levels["values_with_all_shifts"].fail("are not as many as the values");
  }

  const List fields = levels["parts"].items();
  if (fields.empty() || fields.size() > kMostParts) levels["parts"].fail("are not from 1 to 64");
  std::vector<LevelPart> parts;
  for (const Field& field : fields) {
    const LevelPart& part = parts.emplace_back(field, accounts.has_slots);
    rules.check_fit(part.machine);
    if (part.machine.has_jobs) field["machine"].fail("has jobs");
    if (accounts.has_slots &&
        (part.rules != parts[0].rules || part.ladder.base() != parts[0].ladder.base() ||
         part.ladder.shifts() != parts[0].ladder.shifts()))
      field.fail("shares slots with a part that has other levels");
    if (part.rules.reach() < accounts.depth) field["reach"].fail("is less than the depth");
    accounts.positive_weights = accounts.positive_weights || part.machine.positive_weights;
    facts.places += part.machine.places.size();
  }
  facts.positive_weights = facts.positive_weights || accounts.positive_weights;

  const PlayedGame game(certificate["game"]);
  std::set<std::size_t> used;
  for (std::size_t i = 0; i < parts.size(); ++i)
    check_copies(fields[i], parts[i], game, used, rules);
  for (const Field& bill : levels["bills"].items()) read_bill(bill, parts, accounts);
  for (std::size_t i = 0; i < parts.size(); ++i)
    facts.cells += check_part(fields[i]["proof"], parts[i], i, accounts, rules);
  return used;
}

}  // namespace gauntlet::checker
