// Longest paths by Bellman and Ford's method, on an arena that is built meanwhile. As in priced
// timed automata, a position is left out if another has a wider zone and no lower leads.
#include "bar_game.hpp"

#include <algorithm>

#include <gauntlet/research/ratio/job_arena.hpp>
#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding {
namespace {

constexpr std::int64_t kNeverReached = std::numeric_limits<std::int64_t>::min();
constexpr std::uint32_t kNoOrigin = std::numeric_limits<std::uint32_t>::max();

}  // namespace

std::vector<Step> BarPlay::with_rounds(std::size_t rounds) const {
  const std::span all(steps);
  std::vector<Step> longer;
  const auto append = [&](std::span<const Step> part) {
    longer.insert(longer.end(), part.begin(), part.end());
  };
  append(all.first(first));
  for (std::size_t round = 0; round < rounds; ++round) append(all.subspan(first, last - first));
  append(all.subspan(last));
  return longer;
}

BarGame::BarGame(const Machine& machine, int horizon)
    : machine_(machine), rules_(machine), explorer_(job_explorer(machine, horizon, true)) {}

BarGame::Standing& BarGame::standing(std::size_t position) {
  if (position >= standings_.size()) standings_.resize(position + 1);
  Standing& own = standings_[position];
  if (own.peers == nullptr) own.peers = &peers_[arena().positions[position].without_zone()];
  return own;
}

BarGame::Leads BarGame::leads_after(std::size_t position, const Move& move) {
  const Leads& before = standings_[position].leads;
  Leads after(rules_.sets_at(arena().positions[move.target].place), kNeverReached);
  for (const BarCase& one : rules_.cases_of(arena().positions[position].place, move)) {
    if (before[one.before] != kNeverReached)
      after[one.after] = std::max(after[one.after], before[one.before] + tally_.lead_of(one.gains));
  }
  return after;
}

std::vector<std::size_t> BarGame::covers(std::size_t position, const Leads& leads) {
  Standing& own = standing(position);
  for (; own.compared < own.peers->size(); ++own.compared) {
    const std::size_t peer = (*own.peers)[own.compared];
    if (arena().positions[peer].zone.contains(arena().positions[position].zone))
      own.wider.push_back(peer);
  }
  std::vector<std::size_t> found;
  for (const std::size_t peer : own.wider) {
    if (std::ranges::equal(standings_[peer].leads, leads, std::greater_equal()))
      found.push_back(peer);
  }
  return found;
}

bool BarGame::is_covered_by_another(std::size_t position) {
  return covers(position, standings_[position].leads).size() > 1;
}

void BarGame::enter(std::size_t position) {
  Standing& own = standing(position);
  if (own.leads.empty()) {
    own.leads.assign(rules_.sets_at(arena().positions[position].place), kNeverReached);
    own.origins.resize(own.leads.size());
    own.peers->push_back(position);
  }
  if (!std::exchange(own.is_waiting, true)) waiting_.push_back(position);
}

void BarGame::raise(std::size_t position, std::int64_t lead, const Origin& origin) {
  Standing& own = standings_[position];
  const std::size_t heavy = origin.taken.after;
  if (lead <= own.leads[heavy]) return;
  own.leads[heavy] = lead;
  own.origins[heavy] = static_cast<std::uint32_t>(origins_.size());
  origins_.push_back(origin);
}

void BarGame::follow_moves(std::size_t position) {
  explorer_.expand(position);
  if (arena().positions.size() > kMostPositionsForBars) throw OutOfReach();
  const Standing& own = standings_[position];
  for (std::uint32_t i = 0; i < arena().moves[position].size(); ++i) {
    const Move& move = arena().moves[position][i];
    if (!covers(move.target, leads_after(position, move)).empty()) continue;
    // Also if no case applies, since a certificate has a target for each move.
    enter(move.target);
    for (const BarCase& one : rules_.cases_of(arena().positions[position].place, move)) {
      if (own.leads[one.before] == kNeverReached) continue;
      raise(move.target, own.leads[one.before] + tally_.lead_of(one.gains),
            {own.origins[one.before], static_cast<std::uint32_t>(position), i, one});
    }
  }
}

std::optional<BarPlay> BarGame::beat(const Tally& tally) {
  tally_ = tally;
  standings_.clear();
  peers_.clear();
  origins_.clear();
  waiting_.clear();
  enter(0);
  // The unit, if there is one, may lie on either side.
  for (std::uint32_t heavy = 0; heavy < rules_.sets_at(0); ++heavy)
    raise(0, 0, {kNoOrigin, 0, 0, {heavy, heavy, {}}});
  for (; !waiting_.empty(); waiting_.pop_front()) {
    throw_if_interrupted();
    const std::size_t position = waiting_.front();
    Standing& own = standings_[position];
    own.is_waiting = false;
    if (is_covered_by_another(position)) continue;
    const auto most = std::ranges::max_element(own.leads);
    if (*most > 0 && may_end_at(machine_, arena().positions[position]))
      return play_to(own.origins[most - own.leads.begin()]);
    follow_moves(position);
  }
  return std::nullopt;
}

BarPlay BarGame::play_to(std::uint32_t origin) const {
  std::vector<Origin> path;
  for (; origins_[origin].earlier != kNoOrigin; origin = origins_[origin].earlier)
    path.push_back(origins_[origin]);
  std::ranges::reverse(path);

  BarPlay play;
  std::vector<Tally> so_far(1);
  for (const Origin& one : path) {
    play.steps.push_back({one.from, arena().moves[one.from][one.move]});
    if (play.steps.back().move.event == Event::kOffer)
      play.heavy.push_back(one.taken.is_offer_heavy);
    so_far.push_back(so_far.back() + one.taken.gains);
  }
  play.tally = so_far.back();
  // A cycle may come nearer to its own ratio with each round, and never reach it.
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> last_visits;
  for (std::size_t i = 0; i < path.size(); ++i) {
    const auto visit = last_visits.try_emplace({path[i].from, path[i].taken.before}, i).first;
    const std::size_t first = std::exchange(visit->second, i);
    const Tally round = so_far[i] - so_far[first];
    if (play.tally.lead_of(round) <= 0) continue;
    play.first = first;
    play.last = i;
    play.tally = round;
  }
  return play;
}

std::string BarGame::table_json(std::size_t position) const {
  std::vector<std::optional<Number>> leads;
  for (const std::int64_t lead : standings_[position].leads)
    leads.push_back(lead == kNeverReached ? std::nullopt
                                          : std::optional(Number(lead, tally_.player)));
  return bars_json(machine_.places[arena().positions[position].place].weights, leads);
}

WrittenProof BarGame::proof() {
  std::vector<std::size_t> listed;
  std::map<std::size_t, std::size_t> numbers;
  // Only a position that no other covers has had its moves followed.
  const auto number_of_cover = [&](std::size_t position, const Leads& leads) {
    const std::vector<std::size_t> all = covers(position, leads);
    for (const std::size_t cover : all) {
      if (numbers.contains(cover)) return numbers[cover];
    }
    listed.push_back(*std::ranges::find_if_not(
        all, [&](std::size_t cover) { return is_covered_by_another(cover); }));
    return numbers[listed.back()] = listed.size() - 1;
  };
  number_of_cover(0, Leads(rules_.sets_at(0), 0));

  WrittenProof proof;
  std::map<Leads, std::size_t> potentials;
  while (proof.positions.size() < listed.size()) {
    throw_if_interrupted();
    const std::size_t position = listed[proof.positions.size()];
    const auto [potential, is_new] =
        potentials.try_emplace(standings_[position].leads, potentials.size());
    if (is_new) proof.potentials.push_back(table_json(position));
    std::vector<Move> moves = arena().moves[position];
    for (Move& move : moves)
      move.target = number_of_cover(move.target, leads_after(position, move));
    proof.positions.push_back({arena().positions[position], potential->second, std::move(moves)});
  }
  return proof;
}

}  // namespace gauntlet::bounding
