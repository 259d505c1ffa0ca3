// The game at one bar (docs/lengths-and-jobs.md#bars).
//
// A weight is heavy if it reaches the bar. A gain is the integral over all bars of the heavy jobs
// in it, so a ratio that holds for their numbers holds for the weights. That game is finite: of
// the weights it knows only which are heavy, and it lets two on one side compare either way.
#pragma once

#include <deque>

#include <gauntlet/research/ratio/bars/bar_rules.hpp>
#include <gauntlet/research/ratio/certificate.hpp>

namespace gauntlet::bounding {

// A whole game, in which the steps from `first` to just before `last` may be repeated.
struct BarPlay {
  std::vector<Step> steps;
  std::vector<bool> heavy;  // for each offer
  std::size_t first = 0;
  std::size_t last = 0;
  Tally tally;  // of those steps, or of the game if there are none

  [[nodiscard]] std::vector<Step> with_rounds(std::size_t rounds) const;
};

class BarGame {
 public:
  // For a machine of jobs, which must fit the rules and outlive it.
  BarGame(const Machine& machine, int horizon);

  [[nodiscard]] const Arena& arena() const { return explorer_.arena(); }
  [[nodiscard]] const BarRules& rules() const { return rules_; }

  // A play whose tally has a higher ratio than this one, if there is any. Throws OutOfReach.
  std::optional<BarPlay> beat(const Tally& tally);
  // Of the latest tally, which was not beaten.
  WrittenProof proof();

 private:
  // How a lead came about: by a move, from an earlier one. The first are those of the start.
  struct Origin {
    std::uint32_t earlier = 0;
    std::uint32_t from = 0;
    std::uint32_t move = 0;
    BarCase taken;
  };
  // For each set of heavy weights.
  using Leads = std::vector<std::int64_t>;
  struct Standing {
    Leads leads;  // the most that a game has got here with; empty if none has
    std::vector<std::uint32_t> origins;
    std::vector<std::size_t>* peers = nullptr;  // those with leads that differ only in the zone
    std::size_t compared = 0;                   // among the peers
    std::vector<std::size_t> wider;             // those whose zones contain this one's
    bool is_waiting = false;
  };

  Standing& standing(std::size_t position);
  Leads leads_after(std::size_t position, const Move& move);
  // The positions whose zones contain this one's, and whose leads are at least these.
  std::vector<std::size_t> covers(std::size_t position, const Leads& leads);
  [[nodiscard]] bool is_covered_by_another(std::size_t position);
  // Its moves will be followed again.
  void enter(std::size_t position);
  void raise(std::size_t position, std::int64_t lead, const Origin& origin);
  void follow_moves(std::size_t position);
  [[nodiscard]] BarPlay play_to(std::uint32_t origin) const;
  [[nodiscard]] std::string table_json(std::size_t position) const;

  const Machine& machine_;
  BarRules rules_;
  Explorer explorer_;
  Tally tally_;
  std::deque<Standing> standings_;
  std::map<SymbolicState, std::vector<std::size_t>> peers_;
  std::vector<Origin> origins_;
  std::deque<std::size_t> waiting_;
};

}  // namespace gauntlet::bounding
