#include "bounds.hpp"

#include <utility>

#include <gauntlet/checker/game.hpp>

#include "family.hpp"
#include "line_play.hpp"
#include "proof.hpp"

namespace gauntlet::checker {
namespace {

// For a game that is known to be legal.
void check_class(const Field& sets, const ClassRules& rules) {
  Fraction instant;
  Fraction older;
  Fraction latest;
  for (const Field& set : sets.items()) {
    const Fraction release = set["release"].at_least_zero();
    const Fraction length = set["length"].number();
    if (set["count"].count() != 1 || set.has("deadline")) set.fail("is not a single interval");
    if (release > instant) older = latest;
    if (!rules.admits({{release, 0}, {release + length, 0}, {}}, {older, 0}))
      set.fail("is outside the class");
    instant = release;
    latest = std::max(latest, release + length);
  }
}

// Whether the claim speaks of the game at all, and so must agree with it.
bool covers(const Claim& claim, const Machine& machine, const Field& game) {
  for (const Field& set : game["sets"].items()) {
    if (machine.positive_weights && set["weight"].number() == 0) return false;
  }
  return !claim.most_offers || game["intervals"].count() <= *claim.most_offers;
}

// Otherwise the two bounds could be those of two players. A machine for short instances answers
// only so many offers. Says whether those are all.
bool check_takes(const Field& game, const Machine& machine, const ClassRules& rules,
                 std::optional<std::uint64_t> most_offers) {
  std::vector<std::uint64_t> takers(game["intervals"].count());
  for (std::size_t branch = 0; branch < machine.probabilities.size(); ++branch) {
    for (const Field& take : game["takes"].items()[branch].items())
      takers[take["id"].count()] |= std::uint64_t{1} << branch;
  }
  LinePlay play(machine, rules);
  auto taken = takers.begin();
  for (const Field& set : game["sets"].items()) {
    if (most_offers && (std::cmp_equal(taken - takers.begin(), *most_offers) ||
                        (machine.positive_weights && set["weight"].number() == 0))) {
      return false;
    }
    const Fraction release = set["release"].number();
    const Arrival arrival{
        {release, 0}, {release + set["length"].number(), 0}, {set["weight"].number(), 0}};
    if (play.offer(arrival) != *taken++)
      set.fail("is taken by other branches than the automaton says");
  }
  return true;
}

void check_upper(const Field& certificate, const Machine& machine, const ClassRules& rules,
                 BoundFacts& facts) {
  const bool is_short = certificate["upper"].is_null();
  if (!is_short && certificate.has("short_instances"))
    certificate["short_instances"].fail("stands beside an upper bound");
  const Field upper = (is_short ? certificate["short_instances"] : certificate)["upper"];
  Claim claim{rules, upper.at_least_zero(kLongestCoefficient), std::nullopt};
  if (is_short) claim.most_offers = certificate["short_instances"]["offers"].count();
  if (covers(claim, machine, certificate["game"]) &&
      (certificate["lower"].text() == "inf" || certificate["lower"].number() > claim.ratio)) {
    upper.fail("is less than the ratio of the game");
  }
  facts.cells = check_proof(certificate["proof"], machine, claim);
  (is_short ? facts.short_upper : facts.upper) = upper.text();
  facts.short_offers = claim.most_offers.value_or(0);
}

}  // namespace

Verdict check_bounds(const Field& certificate) {
  BoundFacts facts;
  facts.instance_class = certificate["class"].text();
  const ClassRules& rules = read_class(certificate["class"]);

  // Step 1. The lower bound is the ratio of a true game in the class.
  const Field game = certificate["game"];
  if (game["format"].text() != "gauntlet-game" || game["version"].count() != 1)
    game.fail("is not a saved game of version 1");
  Verdict verdict = check_game(game);
  check_class(game["sets"], rules);
  if (certificate["lower"].text() != verdict.ratio)
    certificate["lower"].fail("is not the ratio of the game");

  // Step 2. What else is claimed holds of the machine.
  const bool has_bound = !certificate["upper"].is_null() || certificate.has("short_instances");
  if (has_bound || certificate.has("family") || certificate.has("machine")) {
    const Machine machine(certificate["machine"]);
    if (machine.probabilities != read_probabilities(game["probabilities"])) {
      certificate["machine"]["probabilities"].fail("are not those of the game");
    }
    facts.places = machine.places.size();
    facts.positive_weights = machine.positive_weights;
    if (has_bound) check_upper(certificate, machine, rules, facts);
    if (certificate.has("family")) check_family(certificate["family"], machine, rules);
    facts.machine_plays_game = check_takes(
        game, machine, rules, facts.short_upper ? std::optional(facts.short_offers) : std::nullopt);
  }
  facts.unbounded = certificate.has("family") || verdict.ratio == "inf";
  if (certificate["unbounded"].flag() != facts.unbounded)
    certificate["unbounded"].fail("is not what the file shows");
  verdict.bounds = std::move(facts);
  return verdict;
}

}  // namespace gauntlet::checker
