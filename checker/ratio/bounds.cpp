#include "bounds.hpp"

#include <map>
#include <numeric>
#include <utility>

#include <gauntlet/checker/classes.hpp>
#include <gauntlet/checker/game.hpp>
#include <gauntlet/checker/levels/levels.hpp>

#include "family.hpp"
#include "line_play.hpp"
#include "proof.hpp"

namespace gauntlet::checker {
namespace {

Arrival arrival_of(const Job& job) {
  return {{job.release, 0}, {job.deadline, 0}, {job.weight, 0}};
}

// For a game that is known to be legal.
std::vector<Job> jobs_in_class(const Field& certificate, const ClassRules& rules) {
  const List sets = certificate["game"]["sets"].items();
  std::vector<Job> jobs = Instance(certificate["game"]["sets"]).first_jobs();
  Admission admission(rules);
  for (std::size_t i = 0; i < sets.size(); ++i) {
    if (sets[i]["count"].count() != 1) sets[i].fail("is not a single interval");
    const Arrival arrival = arrival_of(jobs[i]);
    if (!admission.admit(arrival) || admission.length_of(arrival).start != jobs[i].length)
      sets[i].fail("is outside the class");
  }
  check_stated_class(certificate["class"], jobs);
  return jobs;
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
bool check_takes(const Field& game, const std::vector<Job>& jobs, const Machine& machine,
                 const ClassRules& rules, const std::vector<std::size_t>& branches,
                 std::optional<std::uint64_t> most_offers) {
  LinePlay play(machine, rules);
  std::size_t offers = 0;
  for (; offers < jobs.size() && offers != most_offers; ++offers) {
    if (most_offers && machine.positive_weights && jobs[offers].weight == 0) break;
    play.offer(arrival_of(jobs[offers]));
  }
  const bool is_whole = offers == jobs.size();
  if (is_whole) play.finish();
  for (std::size_t branch = 0; branch < machine.probabilities.size(); ++branch) {
    const Field takes = game["takes"].items()[branches[branch]];
    std::vector<std::pair<std::size_t, Line>> said;
    for (const Field& take : takes.items()) {
      const std::size_t id = take["id"].count();
      if (id < offers)
        said.emplace_back(id,
                          Line{take.has("start") ? take["start"].number() : jobs[id].release, 0});
    }
    // The game goes on with the jobs that wait.
    if (!is_whole && machine.wakes) said.resize(std::min(said.size(), play.takes[branch].size()));
    if (said != play.takes[branch]) takes.fail("are not what the automaton takes");
  }
  return is_whole;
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

// Each part has some of the branches and some of their probability, and earns its share of the
// optimum over its own bound.
void check_parts(const Field& certificate, const std::vector<Job>& jobs, const ClassRules& rules,
                 BoundFacts& facts) {
  for (const char* other : {"machine", "proof", "family", "short_instances"}) {
    if (certificate.has(other)) certificate[other].fail("stands beside a proof by parts");
  }
  std::vector<Fraction> left = read_probabilities(certificate["game"]["probabilities"]);
  const std::vector<Fraction> probabilities = left;
  // As it is played, and with all shifts.
  std::map<std::string, Fraction> earned{{"upper", 0}};
  if (certificate.has("upper_with_all_shifts")) earned["upper_with_all_shifts"] = 0;
  const auto at_least_one = [](const Field& upper) {
    if (upper.number(kLongestCoefficient) < 1) upper.fail("is less than 1");
    return upper.number(kLongestCoefficient);
  };
  for (const Field& part : certificate["parts"].items()) {
    if (part.has("levels")) {
      for (const std::size_t branch : check_levels(part, certificate, rules, facts)) {
        if (std::exchange(left[branch], 0) != probabilities[branch])
          part.fail("has a branch of another part");
      }
      for (auto& [key, sum] : earned) sum = sum + 1 / at_least_one(part[key.c_str()]);
      continue;
    }
    const Machine machine(part["machine"]);
    rules.check_fit(machine);
    const Fraction share = part["share"].at_least_zero(kLongestCoefficient);
    std::vector<std::size_t> branches;
    for (const Field& branch : part["branches"].items(machine.probabilities.size())) {
      Fraction& own = left[branches.emplace_back(read_index(branch, left.size()))];
      own = own - share * machine.probabilities[branches.size() - 1];
      if (own < 0) branch.fail("is given more than its probability");
    }
    const Claim claim{rules, at_least_one(part["upper"]), std::nullopt};
    facts.cells += check_proof(part["proof"], machine, claim);
    facts.places += machine.places.size();
    facts.positive_weights = facts.positive_weights || machine.positive_weights;
    check_takes(certificate["game"], jobs, machine, rules, branches, std::nullopt);
    for (auto& [key, sum] : earned) sum = sum + share / claim.ratio;
  }
  for (const auto& [key, sum] : earned) {
    if (certificate[key.c_str()].number(kLongestCoefficient) * sum < 1)
      certificate[key.c_str()].fail("is less than the parts give");
  }
}

void check_mixture(const Field& certificate, const std::vector<Job>& jobs, const ClassRules& rules,
                   BoundFacts& facts) {
  if (!certificate.has("levels")) {
    check_parts(certificate, jobs, rules, facts);
  } else if (certificate.has("parts")) {
    certificate["parts"].fail("stand beside a proof on levels");
  } else {
    check_levels(certificate, certificate, rules, facts);
  }
  facts.upper = certificate["upper"].text();
  if (certificate.has("upper_with_all_shifts"))
    facts.upper_with_all_shifts = certificate["upper_with_all_shifts"].text();
  facts.machine_plays_game = true;
  if (certificate["lower"].text() == "inf" ||
      certificate["lower"].number() > certificate["upper"].number(kLongestCoefficient))
    certificate["upper"].fail("is less than the ratio of the game");
}

}  // namespace

Verdict check_bounds(const Field& certificate) {
  BoundFacts facts;
  facts.instance_class = certificate["class"].text();
  const std::unique_ptr<ClassRules> own_rules = read_class(certificate);
  const ClassRules& rules = *own_rules;
  if (certificate.has("weight_function"))
    facts.weight_function = certificate["weight_function"].text();
  facts.flexible = rules.only.flexible;
  facts.simultaneous = rules.only.simultaneous;

  // Step 1. The lower bound is the ratio of a true game in the class.
  const Field game = certificate["game"];
  if (game["format"].text() != "gauntlet-game" || game["version"].count() != 1)
    game.fail("is not a saved game of version 1");
  Verdict verdict = check_game(game);
  const std::vector<Job> jobs = jobs_in_class(certificate, rules);
  if (certificate["lower"].text() != verdict.ratio)
    certificate["lower"].fail("is not the ratio of the game");

  // Step 2. What else is claimed holds of the machine.
  const bool has_bound = !certificate["upper"].is_null() || certificate.has("short_instances");
  if (certificate.has("levels") || certificate.has("parts")) {
    check_mixture(certificate, jobs, rules, facts);
  } else if (certificate.has("upper_with_all_shifts")) {
    certificate["upper_with_all_shifts"].fail("has no proof on levels");
  } else if (has_bound || certificate.has("family") || certificate.has("machine")) {
    const Machine machine(certificate["machine"]);
    if (machine.probabilities != read_probabilities(game["probabilities"])) {
      certificate["machine"]["probabilities"].fail("are not those of the game");
    }
    rules.check_fit(machine);
    facts.places = machine.places.size();
    facts.positive_weights = machine.positive_weights;
    if (has_bound) check_upper(certificate, machine, rules, facts);
    if (certificate.has("family")) check_family(certificate["family"], machine, rules);
    std::vector<std::size_t> branches(machine.probabilities.size());
    std::iota(branches.begin(), branches.end(), 0);
    facts.machine_plays_game =
        check_takes(game, jobs, machine, rules, branches,
                    facts.short_upper ? std::optional(facts.short_offers) : std::nullopt);
  }
  facts.unbounded = certificate.has("family") || verdict.ratio == "inf";
  if (certificate["unbounded"].flag() != facts.unbounded)
    certificate["unbounded"].fail("is not what the file shows");
  verdict.bounds = std::move(facts);
  return verdict;
}

}  // namespace gauntlet::checker
