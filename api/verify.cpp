#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/api/saving.hpp>
#include <gauntlet/api/verify.hpp>
#include <gauntlet/engine/progress.hpp>
#include <gauntlet/engine/referee.hpp>
#include <gauntlet/engine/stop.hpp>
#include <gauntlet/formats/files.hpp>
#include <gauntlet/formats/json.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/formats/saved_game.hpp>
#include <gauntlet/players/hidden_coin.hpp>
#include <gauntlet/research/ratio/findings.hpp>
#include <gauntlet/research/ratio/levels/level_json.hpp>
#include <gauntlet/research/ratio/part_bounds.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/research/ratio/trace/cross_check.hpp>
#include <gauntlet/support/text.hpp>

#include "certificate.hpp"
#include "size_guard.hpp"

namespace gauntlet {
namespace {

constexpr std::size_t kGamesBesideParts = 100;

std::string tell_take(const std::vector<Start>& takes, std::vector<Start>::const_iterator take) {
  if (take == takes.end()) return "nothing more";
  return fmt::format("offer {}{}", take->id, take->time ? " at time " + numeral(*take->time) : "");
}

// A file may spell out a start at the release; the referee never does.
std::vector<Start> as_the_referee_writes(std::vector<Start> takes, const Game& game) {
  for (Start& take : takes) {
    if (take.time) take = start_at(find_offer(game.sets, take.id), *take.time);
  }
  return takes;
}

std::optional<std::string> difference(const Game& game, const Score& again) {
  if (again.probabilities != game.score.probabilities) return "its probabilities differ";
  for (std::size_t branch = 0; branch < again.takes.size(); ++branch) {
    const std::vector<Start> saved = as_the_referee_writes(game.score.takes[branch], game);
    const std::vector<Start>& now = again.takes[branch];
    const auto [was, is] = std::ranges::mismatch(saved, now);
    if (was != saved.end() || is != now.end()) {
      return fmt::format("branch {} took {} where the file has {}", branch, tell_take(now, is),
                         tell_take(saved, was));
    }
  }
  if (again.digest != game.score.digest) {
    return "its last takes agree, but the digest of all its answers does not";
  }
  return std::nullopt;
}

std::optional<std::string> replay_differs(const Game& game, const PlayerRecipe& recipe,
                                          const Listener& listener) {
  ProgressLine progress(listener);
  const Watcher watcher{{}, [&](std::uint64_t offered) {
                          progress.update([&] {
                            return fmt::format("replayed {} of {}", grouped(offered),
                                               counted(count_offers(game.sets), "interval"));
                          });
                        }};
  const std::unique_ptr<Player> player = recipe.create();
  try {
    const Score again = replay(*player, game.sets, watcher);
    refuse_hidden_coin(recipe, game.sets, again);
    return difference(game, again);
  } catch (const InputError& cannot_play) {
    return cannot_play.what();
  }
}

bounding::Terms terms_of(const checker::BoundFacts& facts) {
  RatioOptions asked{parse_class(facts.instance_class)};
  asked.weight_function = facts.weight_function;
  bounding::Terms terms = bounding::terms_for(asked);
  terms.positive_weights = facts.positive_weights;
  if (facts.short_upper) terms.most_offers = facts.short_offers;
  terms.flexible = facts.flexible;
  terms.simultaneous = facts.simultaneous;
  return terms;
}

std::optional<std::string> machine_differs(const UnorderedJson& machine, bounding::Terms terms,
                                           const PlayerRecipe& recipe) {
  constexpr std::size_t kGames = 400;
  bounding::Tracer tracer(recipe);
  const auto is_it = [&](const bounding::TracedPlayer& traced) {
    return UnorderedJson::parse(machine_json(traced.machine)) == machine;
  };
  // A saved machine may hold more than is needed: memory that no decision reads, or a condition.
  const bool has_condition = std::exchange(terms.positive_weights, false);
  bounding::TracedPlayer traced = tracer.trace(terms);
  if (!is_it(traced)) {
    tracer.forget_nothing();
    terms.positive_weights = has_condition;
    try {
      traced = tracer.trace(terms);
    } catch (const bounding::Untraceable&) {
      // Then the first is its only machine.
    }
  }
  if (!is_it(traced)) return "tracing it gives another";
  return find_difference(traced, recipe, bounding::untouched(recipe), kGames);
}

constexpr const char* kOtherParts = "tracing it gives other parts";

// For the parts of a proof on levels.
bool are_among(const UnorderedJson& saved, const std::vector<bounding::TracedPart>& parts) {
  std::vector<UnorderedJson> traced;
  traced.reserve(parts.size());
  for (const bounding::TracedPart& part : parts)
    traced.push_back(UnorderedJson::parse("{" + members_of_part(part) + "}"));
  for (const UnorderedJson& part : saved) {
    const auto is_it = [&](const UnorderedJson& members) {
      UnorderedJson updated = part;
      updated.update(members);
      return updated == part;
    };
    if (std::ranges::none_of(traced, is_it)) return false;
  }
  return true;
}

std::optional<std::string> groups_differ(const UnorderedJson& saved, const bounding::Terms& terms,
                                         const PlayerRecipe& recipe) {
  const std::vector<bounding::TracedPart> parts = bounding::trace_parts(recipe, terms);
  for (const UnorderedJson& group : saved) {
    if (group.contains("levels")) {
      if (!are_among(group["levels"]["parts"], parts)) return kOtherParts;
      continue;
    }
    const auto said = group["branches"].get<std::vector<std::size_t>>();
    std::vector<bounding::Part> members;
    std::vector<std::size_t> branches;
    for (const bounding::Part& part : parts) {
      const std::vector<std::size_t>& own = part.branches.front();
      if (part.shift || part.share == 0 || std::ranges::count(said, own.front()) == 0) continue;
      members.push_back(part);
      branches.insert(branches.end(), own.begin(), own.end());
    }
    if (branches != said || UnorderedJson::parse(machine_json(
                                trace_together(members, terms).machine)) != group["machine"])
      return kOtherParts;
  }
  return find_difference(parts, recipe, bounding::untouched(recipe), kGamesBesideParts);
}

std::optional<std::string> automaton_differs(const UnorderedJson& document,
                                             const bounding::Terms& terms,
                                             const PlayerRecipe& recipe) {
  try {
    if (document.contains("levels"))
      return groups_differ(UnorderedJson::array({document}), terms, recipe);
    if (document.contains("parts")) return groups_differ(document["parts"], terms, recipe);
    if (document.contains("machine")) return machine_differs(document["machine"], terms, recipe);
    return std::nullopt;
  } catch (const bounding::Untraceable& error) {
    return std::string("that cannot be traced: ") + error.what();
  }
}

}  // namespace

Verification verification_of(const checker::Verdict& verdict) {
  Verification result{verdict.valid,   printable(verdict.fault), {}, verdict.optimal, {},
                      verdict.strategy};
  if (!result.valid) return result;
  result.ratio = verdict.ratio == "inf" ? Ratio(1, 0) : Ratio(Number::parse(verdict.ratio), 1);
  if (verdict.target) result.target = Number::parse(*verdict.target);
  result.reached = verdict.reached;
  result.instance_class = verdict.instance_class;
  result.bounds = verdict.bounds;
  if (result.bounds && (result.bounds->upper || result.bounds->short_upper)) {
    const bounding::Terms terms = terms_of(*result.bounds);
    result.holds_for = bounding::tell_scope(terms);
  }
  if (result.bounds) {
    bounding::Terms terms = terms_of(*result.bounds);
    terms.positive_weights = false;
    terms.most_offers.reset();
    result.scope = bounding::tell_scope(terms);
  }
  return result;
}

Verification verify(const std::filesystem::path& file, const VerifyOptions& options,
                    const Listener& listener) {
  const StopScope stop(listener.stop);
  const std::optional<PlayerRecipe>& player = options.player;
  const auto [text, verdict] = check_certificate(file);
  Verification result = verification_of(verdict);
  if (!result.valid || !player) return result;
  if (result.strategy) {
    throw InputError(
        fmt::format("'{}' is a strategy, which has no answers to compare with a player's. To play "
                    "it, give it to 'play' as --adversary",
                    printable(file.string())));
  }
  const UnorderedJson document = result.bounds ? UnorderedJson::parse(text) : UnorderedJson();
  const Game game = read_game(result.bounds ? document["game"].dump() : text);
  SizeGuard(*player, options.allow_huge,
            "Leave out --player to check all but whose answers these are", listener)
      .before_replay(game.sets);
  Verification refusal;
  if (const auto fault = replay_differs(game, *player, listener)) {
    refusal.fault = fmt::format(
        "{} does not play this game: {}. It is another player, or its answers are not determined "
        "by the offers",
        quote(player->name), *fault);
  } else if (const auto other = result.bounds
                                    ? automaton_differs(document, terms_of(*result.bounds), *player)
                                    : std::nullopt) {
    refusal.fault = fmt::format("the automaton is not that of {}: {}", quote(player->name), *other);
  }
  if (!refusal.fault.empty()) return refusal;
  result.replayed = player->name;
  return result;
}

void save_game(const Game& game, const std::filesystem::path& file, const Listener& listener) {
  save_certificate(write_game(game), file, listener);
}

Game load_game(const std::filesystem::path& file) {
  const Certificate certificate = load_certificate(file, "saved game");
  if (certificate.is_strategy()) {
    throw InputError(fmt::format("'{}' is a strategy, not a saved game", printable(file.string())));
  }
  return read_game(certificate.text);
}

}  // namespace gauntlet
