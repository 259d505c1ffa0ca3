#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/formats/markup.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/formats/table.hpp>
#include <gauntlet/research/tournament/ranking_table.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

constexpr std::size_t kLongestFractionInCell = 13;

// The headings come first. The notes are left out if there are none.
std::vector<TextRow> ranking_rows(const Ranking& ranking, std::size_t most_players) {
  std::vector<TextRow> rows;
  const auto add = [&](const RankingCells& cells) {
    rows.push_back(
        {cells.rank, cells.player, cells.at_least, cells.forced_by, cells.at_most, cells.note});
  };
  add(RankingCells::headings());
  for (std::size_t i = 0; i < std::min(most_players, ranking.players.size()); ++i)
    add(RankingCells::of(ranking.players[i]));
  if (std::all_of(rows.begin() + 1, rows.end(), [](auto& row) { return row.back().empty(); })) {
    for (TextRow& row : rows) row.pop_back();
  }
  return rows;
}

// A long text is wrapped, or it would push the numbers off the page.
std::string latex_cell(const std::string& text, bool is_code) {
  constexpr std::size_t kLongestLine = 24;
  if (text == "-") return "--";
  const bool is_long = text.size() > kLongestLine;
  std::string latex;
  for (const char c : tex_text(text)) {
    latex += c;
    if (is_long && is_code && std::string_view("/:,").find(c) != std::string_view::npos)
      latex += "\\allowbreak{}";
  }
  if (is_code) latex = fmt::format("\\texttt{{{}}}", latex);
  return is_long ? fmt::format(R"(\parbox[t]{{12em}}{{\raggedright {}\strut}})", latex) : latex;
}

}  // namespace

RankingCells RankingCells::headings() {
  return {"Rank", "Player", "Ratio at least", "Forced by", "Proved at most", "Note"};
}

RankingCells RankingCells::of(const RankedPlayer& row) {
  RankingCells cells{row.rank ? std::to_string(*row.rank) : "-",  row.player, "-", "-",
                     row.upper ? upper_numeral(*row.upper) : "-", row.note};
  if (row.worst) {
    cells.at_least = row.unbounded ? "unbounded" : numeral(row.worst->outcome.ratio());
    cells.forced_by = tell_opponent(row.worst->pairing);
  }
  return cells;
}

std::string ranking_title(const Ranking& ranking) {
  return ranking.instances.empty() ? "Ranking" : "Ranking on " + ranking.instances;
}

std::string tell_delta(const Number& delta) {
  const std::string shown = numeral(delta);
  const bool is_cut = shown.find("...") != std::string::npos;
  return is_cut && delta.str().size() <= kLongestFractionInCell ? delta.str() : shown;
}

std::string tell_opponent(const Pairing& pairing) {
  return pairing.adversary + (pairing.delta ? ", delta " + tell_delta(*pairing.delta) : "");
}

std::string tell_proved_upper(const Outcome& outcome) {
  return fmt::format("proved at most {} on {}", upper_numeral(outcome.upper.value()),
                     outcome.holds_for);
}

std::string ranking_text(const Ranking& ranking, std::size_t most_players) {
  return text_table(ranking_rows(ranking, most_players));
}

std::string ranking_latex(const Ranking& ranking) {
  std::vector<TextRow> rows = ranking_rows(ranking, ranking.players.size());
  std::string latex = fmt::format("% {}. Needs booktabs, and shrinks to the line with graphicx.\n",
                                  ranking_title(ranking));
  for (const std::string& caveat : ranking.caveats) latex += "% " + caveat + "\n";
  latex += fmt::format("{{\\sbox0{{%\n\\begin{{tabular}}{{r{}}}\n\\toprule\n",
                       std::string(rows.front().size() - 1, 'l'));
  for (TextRow& row : rows) {
    const bool is_heading = &row == &rows.front();
    for (std::string& cell : row) cell = latex_cell(cell, !is_heading && &cell == &row[1]);
    latex += join(row, std::identity(), " & ") + (is_heading ? " \\\\\n\\midrule\n" : " \\\\\n");
  }
  return latex + R"(\bottomrule
\end{tabular}}%
\ifdim\wd0>\linewidth\ifdefined\resizebox\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi
\noindent\usebox0}
)";
}

}  // namespace gauntlet
