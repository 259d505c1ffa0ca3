// The ranking in words, the same for a terminal, the report and LaTeX.
#pragma once

#include <gauntlet/research/tournament/ranking.hpp>

namespace gauntlet {

struct RankingCells {
  std::string rank;
  std::string player;
  std::string at_least;
  std::string forced_by;
  std::string at_most;
  std::string note;

  static RankingCells headings();
  static RankingCells of(const RankedPlayer& row);
};

// "Ranking on intervals of equal length"
std::string ranking_title(const Ranking& ranking);
// "0.01" or "1/3"
std::string tell_delta(const Number& delta);
// "fpz, delta 0.01"
std::string tell_opponent(const Pairing& pairing);
// "proved at most 2.666667 (8/3) on intervals of length 1"
std::string tell_proved_upper(const Outcome& outcome);

// The best players, for a terminal.
std::string ranking_text(const Ranking& ranking, std::size_t most_players);
// A tabular for \input, which needs the package booktabs.
std::string ranking_latex(const Ranking& ranking);

}  // namespace gauntlet
