#include <algorithm>
#include <set>
#include <span>

#include <fmt/format.h>

#include <gauntlet/engine/classes.hpp>
#include <gauntlet/engine/number/rounding_up.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/research/tournament/ranking.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

// An adversary at one delta.
using Opponent = std::pair<std::string, std::optional<Number>>;

Opponent opponent_in(const Standing& standing) {
  return {standing.pairing.adversary, standing.pairing.delta};
}

// What is known of a player. Less may hide any ratio, so it never ranks above more.
enum class Knowledge { kUpperBound, kLowerBound, kUnbounded, kNone };

Knowledge knowledge_of(const RankedPlayer& row) {
  if (!row.rank) return Knowledge::kNone;
  if (row.unbounded) return Knowledge::kUnbounded;
  return row.upper ? Knowledge::kUpperBound : Knowledge::kLowerBound;
}

// Players tie if these are equal. Lower bounds under one upper bound differ only by the gap.
std::pair<Knowledge, Number> merit_of(const RankedPlayer& row) {
  const Knowledge knowledge = knowledge_of(row);
  if (knowledge == Knowledge::kUpperBound) return {knowledge, *row.upper};
  if (knowledge == Knowledge::kLowerBound) return {knowledge, *row.worst->outcome.ratio().finite()};
  return {knowledge, 0};
}

// Whether all that an adversary of this class may release is within the terms.
bool includes(const bounding::Terms& terms, std::string_view played) {
  const InstanceClass kind = terms.instance_class;
  if (terms.weight_function != bounding::WeightFunction::kAll) return false;
  if (played == "equal") return kind <= InstanceClass::kMonotone || kind == InstanceClass::kJobs;
  return played == name_of(kind).name && kind != InstanceClass::kJobs;
}

// Reads the games of one player.
class PlayerRecord {
 public:
  PlayerRecord(std::span<const Standing> games, const std::set<Opponent>& met_by_some,
               const bounding::Terms& terms)
      : terms_(terms) {
    row_.player = games.front().pairing.player.spec;
    for (const Standing& game : games) {
      const Outcome& outcome = game.outcome;
      games_ += outcome.status == Outcome::kUnfit ? 0 : 1;
      row_.failed += outcome.is_failure() ? 1 : 0;
      misbehaved_ |= outcome.status == Outcome::kPlayerError;
      was_spared_ |= outcome.status == Outcome::kRefused && met_by_some.contains(opponent_in(game));
      hides_coin_ |= !outcome.deterministic;
      left_class_ |=
          game.pairing.delta && outcome.has_game() && !includes(terms, outcome.instance_class);
      if (outcome.has_game()) add(game);
    }
  }

  RankedPlayer row() && {
    if (games_ == 0) notes_.emplace_back("no adversary fits it");
    if (row_.failed > 0)
      notes_.push_back(
          fmt::format("{} of {} failed", grouped(row_.failed), counted(games_, "game")));
    if (hides_coin_) {
      notes_.emplace_back("hidden coin");
    } else if (row_.worst) {
      row_.unbounded = row_.worst->outcome.unbounded || !row_.worst->outcome.ratio().finite();
      if (bounds_ != nullptr && !row_.unbounded) take_upper_bound();
    }
    const bool is_settled = row_.upper || row_.unbounded;
    if (row_.worst && !misbehaved_ && (is_settled || !was_spared_)) row_.rank = 0;
    row_.note = join(notes_, std::identity(), "; ");
    return std::move(row_);
  }

 private:
  void add(const Standing& game) {
    const auto harm = [](const Outcome& outcome) {
      return std::pair(outcome.unbounded || !outcome.ratio().finite(), outcome.ratio());
    };
    if (!row_.worst || harm(game.outcome) > harm(row_.worst->outcome)) row_.worst = game;
    if (row_.adversaries.empty() || row_.adversaries.back() != game.pairing.adversary)
      row_.adversaries.push_back(game.pairing.adversary);
    if (game.pairing.adversary == kRatio) bounds_ = &game.outcome;
  }

  void take_upper_bound() {
    row_.reason = bounds_->message;
    if (!bounds_->upper) {
      notes_.emplace_back("no upper bound was proved");
    } else if (left_class_) {
      notes_.push_back(fmt::format("at most {}, but only on the class that ratio ran on",
                                   decimal_above(*bounds_->upper)));
    } else if (row_.worst->outcome.ratio() > *bounds_->upper) {
      notes_.push_back(fmt::format("game {} beats the upper bound of ratio", row_.worst->number));
    } else {
      row_.upper = bounds_->upper;
      row_.holds_for = bounds_->holds_for;
      if (row_.holds_for != bounding::tell_scope(terms_))
        notes_.push_back("upper bound for " + row_.holds_for);
    }
  }

  const bounding::Terms& terms_;
  RankedPlayer row_;
  std::vector<std::string> notes_;
  const Outcome* bounds_ = nullptr;
  std::size_t games_ = 0;
  bool misbehaved_ = false;
  bool was_spared_ = false;  // a game that others had to play
  bool hides_coin_ = false;
  bool left_class_ = false;
};

void put_in_order(std::vector<RankedPlayer>& rows) {
  std::vector<std::pair<std::pair<Knowledge, Number>, std::size_t>> merits;
  merits.reserve(rows.size());
  for (const RankedPlayer& row : rows) merits.emplace_back(merit_of(row), merits.size());
  std::sort(merits.begin(), merits.end());
  std::vector<RankedPlayer> sorted;
  sorted.reserve(rows.size());
  for (std::size_t i = 0; i < merits.size(); ++i) {
    RankedPlayer& row = rows[merits[i].second];
    if (row.rank)
      row.rank = i > 0 && merits[i].first == merits[i - 1].first ? sorted.back().rank : i + 1;
    sorted.push_back(std::move(row));
  }
  rows = std::move(sorted);
}

std::string describe_class(std::string_view name) {
  const auto named = std::ranges::find(class_names(), name, &ClassName::name);
  return std::string(named == class_names().end() ? "instances of any lengths"
                                                  : named->description);
}

std::set<std::string> kinds_of_instance(const std::vector<Standing>& standings,
                                        const bounding::Terms& terms, bool has_ratio) {
  const std::string equal(name_of(InstanceClass::kEqual).description);
  const bool is_narrowed = (terms.instance_class == InstanceClass::kJobs && has_ratio) ||
                           !spelling_of(terms.weight_function).empty();
  const std::string of_search =
      is_narrowed ? tell_scope(terms) : std::string(name_of(terms.instance_class).description);
  std::set<std::string> kinds;
  for (const auto& [number, pairing, outcome, known_ratio] : standings) {
    if (!outcome.has_game()) continue;
    kinds.insert(pairing.delta ? describe_class(outcome.instance_class) : of_search);
  }
  const bool includes_equal = of_search != equal && (includes(terms, "equal") ||
                                                     terms.instance_class == InstanceClass::kAny);
  if (includes_equal && kinds.contains(of_search)) kinds.erase(equal);
  return kinds;
}

// Whether a player may be better than one that its upper bound puts above it.
bool has_open_order(const std::vector<RankedPlayer>& rows) {
  std::optional<Number> of_rank_above;
  for (std::size_t i = 1; i < rows.size() && knowledge_of(rows[i]) == Knowledge::kUpperBound; ++i) {
    if (rows[i].rank != rows[i - 1].rank) of_rank_above = rows[i - 1].upper;
    if (of_rank_above && rows[i].worst->outcome.ratio() < Ratio(*of_rank_above, 1)) return true;
  }
  return false;
}

std::vector<std::string> caveats_of(const std::vector<RankedPlayer>& rows) {
  std::set<Knowledge> known;
  std::set<std::vector<std::string>> fields;
  bool has_tried_ratio = false;
  for (const RankedPlayer& row : rows) {
    known.insert(knowledge_of(row));
    if (knowledge_of(row) == Knowledge::kLowerBound) fields.insert(row.adversaries);
    has_tried_ratio |= std::ranges::count(row.adversaries, kRatio) > 0;
  }
  std::vector<std::string> caveats;
  if (has_open_order(rows)) {
    caveats.emplace_back(
        "The bounds of some players overlap, so one of them may be better than its rank says.");
  }
  if (known.contains(Knowledge::kLowerBound)) {
    caveats.push_back(fmt::format(
        "A player without a proved upper bound may be far worse than its games show{}.",
        known.contains(Knowledge::kUpperBound) ? ", so it ranks below those that have one"
        : has_tried_ratio                      ? ""
                                               : ". The adversary 'ratio' proves upper bounds"));
  }
  if (fields.size() > 1) {
    caveats.emplace_back(
        "These players did not all meet the same adversaries, so a low ratio may come from a weak "
        "one.");
  }
  return caveats;
}

}  // namespace

Ranking detail::rank_players(const std::vector<Standing>& standings, const Experiment& experiment) {
  std::set<Opponent> met_by_some;
  for (const Standing& standing : standings) {
    if (standing.outcome.has_game()) met_by_some.insert(opponent_in(standing));
  }
  const bounding::Terms terms = bounding::terms_for(ratio_options_of(experiment));
  Ranking ranking;
  for (auto first = standings.begin(); first != standings.end();) {
    const auto end = std::find_if(first, standings.end(), [&](const Standing& standing) {
      return standing.pairing.player.spec != first->pairing.player.spec;
    });
    ranking.players.push_back(PlayerRecord({first, end}, met_by_some, terms).row());
    first = end;
  }
  put_in_order(ranking.players);
  ranking.caveats = caveats_of(ranking.players);
  const auto kinds =
      kinds_of_instance(standings, terms, std::ranges::count(experiment.adversaries, kRatio) > 0);
  ranking.instances = join(kinds, std::identity(), " and on ");
  if (kinds.size() > 1) {
    ranking.caveats.emplace_back(
        "The games are of different classes, and a player's worst may be of any of them.");
  }
  return ranking;
}

}  // namespace gauntlet
