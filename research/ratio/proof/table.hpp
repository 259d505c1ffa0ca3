// A proof as a table: at every moment of every game, some row of some situation holds.
#pragma once

#include <set>

#include <gauntlet/research/ratio/proof/rows.hpp>
#include <gauntlet/research/ratio/proof/times.hpp>

namespace gauntlet::bounding::written {

// An event, with one answer of the player and one of the schedule.
struct Transition {
  Move move;  // its target means nothing
  const Effect* effect;
  Stage stage;  // after it
  Zone zone;    // from then until the next event
};

struct Situation {
  Stage stage;
  Zone zone;
  const Rows* rows = nullptr;  // null once it has been struck out
  const std::vector<Transition>* transitions = nullptr;
  std::vector<std::size_t> targets{};  // a situation for each of those
};

// Situation 0 is nowhere, with the bound 0. Its only transition starts the game.
struct Table {
  Number ratio;
  std::vector<Situation> situations;

  [[nodiscard]] std::size_t count_rows() const;
  [[nodiscard]] std::size_t count_transitions() const;
  // Removes the situations that the start does not lead to.
  void drop_unreached();
};

// Their indexes.
std::vector<std::size_t> all_situations(const Table& table);

// The game from any zone, and not only from those of an arena. It owns what tables point to.
class OpenGame {
 public:
  // The machine must outlive it.
  OpenGame(const Machine& machine, Windows at_start);
  OpenGame(const OpenGame&) = delete;
  OpenGame& operator=(const OpenGame&) = delete;
  ~OpenGame() = default;

  [[nodiscard]] const Machine& machine() const { return machine_; }
  [[nodiscard]] const LengthGame* length_game() const { return effects_.length_game(); }
  Situation nowhere();
  // Null if the zone has times for which the player was not traced.
  const std::vector<Transition>* transitions(const Stage& stage, const Zone& zone);
  [[nodiscard]] Stage stage_of(const SymbolicState& position) const;
  // Equal rows get one address.
  const Rows* keep(Rows rows) { return &*rows_.insert(std::move(rows)).first; }

 private:
  bool add_transitions(const SymbolicState& from, bool with_offers, std::vector<Transition>& all);
  const Effect* standstill(std::size_t weights);

  const Machine& machine_;
  Arena arena_;  // the positions that `effects_` is being asked about
  Effects effects_;
  std::vector<Transition> start_;
  std::map<std::pair<Stage, Zone>, std::optional<std::vector<Transition>>> transitions_;
  std::map<std::size_t, Effect> standstills_;
  std::set<Rows> rows_;
};

// Where weights are lengths, a table has the passing of time as an event, which keeps the
// situation. A certificate has it as a part of each move.
bool is_mere_wait(const Machine& machine, const Move& move);

// Whether two moves differ at most in their leaves and targets.
bool are_of_one_kind(const Move& a, const Move& b);

// The member "proof" of a certificate, with a position for each situation.
std::string table_json(const Machine& machine, const Table& table);

}  // namespace gauntlet::bounding::written
