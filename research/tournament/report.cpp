#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/formats/markup.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/formats/sortable_table.hpp>
#include <gauntlet/research/tournament/ranking_table.hpp>
#include <gauntlet/research/tournament/report.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

constexpr int kDigitsOfGames = 9;

std::string linked_to_picture(const std::string& text, std::size_t game, const Pictured& pictured) {
  if (!pictured.contains(game)) return xml_text(text);
  return fmt::format(R"(<a href="{}" title="The picture of game {}">{}</a>)", picture_path(game),
                     game, xml_text(text));
}

std::string note_html(const std::string& text) {
  return "<p class=\"note\">" + xml_text(text) + "</p>\n";
}

std::optional<NaturalKey> key_of_text(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional(natural_key(text));
}

// An unbounded player's game has a finite ratio, and still is the worst.
std::optional<Ratio> key_of_ratio(const Outcome& outcome) {
  if (!outcome.has_game()) return std::nullopt;
  return outcome.unbounded ? Ratio(1, 0) : outcome.ratio();
}

std::string ranking_html(const Ranking& ranking, const Pictured& pictured) {
  using R = const RankedPlayer&;
  const std::vector<RankedPlayer>& rows = ranking.players;
  const RankingCells names = RankingCells::headings();
  const auto cell = [](std::string RankingCells::*member) {
    return [member](R r) { return xml_text(RankingCells::of(r).*member); };
  };
  SortableTable table(rows.size());
  table.add_column(
      names.rank, "number", rows, [](R r) { return r.rank; }, cell(&RankingCells::rank));
  table.add_column(
      names.player, "", rows, [](R r) { return key_of_text(r.player); },
      cell(&RankingCells::player));
  table.add_column(
      names.at_least, "number", rows,
      [](R r) { return r.rank ? key_of_ratio(r.worst->outcome) : std::nullopt; },
      cell(&RankingCells::at_least));
  table.add_column(
      names.forced_by, "", rows,
      [](R r) { return key_of_text(r.worst ? tell_opponent(r.worst->pairing) : ""); },
      [&](R r) {
        return linked_to_picture(RankingCells::of(r).forced_by, r.worst ? r.worst->number : 0,
                                 pictured);
      });
  table.add_column(
      names.at_most, "number", rows, [](R r) { return r.rank ? r.upper : std::nullopt; },
      [](R r) {
        return xml_text(RankingCells::of(r).at_most) +
               (r.upper ? note_html("on " + r.holds_for) : "");
      });
  table.add_column(
      names.note, "", rows, [](R r) { return key_of_text(r.note); },
      [](R r) { return xml_text(r.note) + (r.reason.empty() ? "" : note_html(r.reason)); });
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (!rows[i].rank) table.mark_as_failed(i);
  }
  return "<h2>" + xml_text(ranking_title(ranking)) + "</h2>\n" +
         note_html("Best first. What forced a ratio leads to the picture of that game.") +
         table.html("ranking") + join(ranking.caveats, note_html, "");
}

std::string tell_status(const Standing& standing) {
  const Outcome& outcome = standing.outcome;
  std::string status(outcome.unbounded ? "unbounded" : name_of(outcome.status));
  if (outcome.upper) {
    status += "; " + tell_proved_upper(outcome);
  } else if (standing.pairing.adversary == kRatio && outcome.has_game() && !outcome.unbounded) {
    status += "; no upper bound was proved";
  }
  return status + (outcome.message.empty() ? "" : ": " + outcome.message);
}

std::string games_html(const std::vector<Standing>& games, const Pictured& pictured) {
  using S = const Standing&;
  SortableTable table(games.size());
  const auto add_texts = [&](const char* name, const auto& get) {
    table.add_column(
        name, "", games, [&](S s) { return key_of_text(get(s)); },
        [&](S s) { return xml_text(get(s)); });
  };
  const auto add_numbers = [&](const char* name, const auto& get, const auto& tell) {
    table.add_column(name, "number", games, get,
                     [&](S s) { return get(s) ? tell(*get(s)) : std::string(); });
  };
  const auto if_played = [](S s, std::uint64_t value) {
    return s.outcome.has_game() ? std::optional(value) : std::nullopt;
  };
  table.add_column(
      "Game", "number", games, [](S s) { return std::optional(s.number); },
      [&](S s) { return linked_to_picture(std::to_string(s.number), s.number, pictured); });
  add_texts("Player", [](S s) { return s.pairing.player.spec; });
  add_texts("Adversary", [](S s) { return s.pairing.adversary; });
  add_numbers(
      "Delta", [](S s) { return s.pairing.delta; }, tell_delta);
  add_numbers(
      "Target", [](S s) { return s.outcome.target; },
      [](const Number& target) { return numeral(target, kDigitsOfGames); });
  table.add_column(
      "Its ratio", "number", games, [](S s) { return key_of_ratio(s.outcome); },
      [](S s) { return s.outcome.has_game() ? numeral(s.outcome.ratio(), kDigitsOfGames) : ""; });
  add_numbers(
      "Intervals", [&](S s) { return if_played(s, s.outcome.intervals); }, grouped);
  add_texts("Status", tell_status);
  add_numbers(
      "Certificate", [&](S s) { return if_played(s, s.number); },
      [](std::size_t number) {
        return fmt::format(R"(<a href="{}">JSON</a>)", certificate_path(number));
      });
  for (std::size_t i = 0; i < games.size(); ++i) {
    if (games[i].outcome.is_failure()) table.mark_as_failed(i);
  }
  const auto played = std::ranges::count_if(games, &Outcome::has_game, &Standing::outcome);
  const std::string note =
      played == std::ssize(pictured)
          ? "A game's number leads to its picture."
          : fmt::format(
                "Only {} have a picture, which their numbers lead to. 'gauntlet show' draws "
                "any other from its certificate.",
                counted(pictured.size(), "game"));
  return "<h2>Games</h2>\n" + note_html(note) + table.html("results");
}

}  // namespace

std::string picture_path(std::size_t number) { return fmt::format("pictures/{:06}.html", number); }

std::string report_html(const std::vector<Standing>& standings, const Ranking& ranking,
                        const Pictured& pictured) {
  const auto failed = std::ranges::count_if(standings, &Outcome::is_failure, &Standing::outcome);
  const std::string lead = fmt::format(
      R"(<p class="lead">{}, of which {} failed. The ranking is in <a href="ranking.tex">)"
      R"(ranking.tex</a>, and exact values are in <a href="results.csv">results.csv</a>. A )"
      "spreadsheet takes 1/2 for a date, so there use the columns that end in _decimal.</p>\n",
      counted(standings.size(), "game"), failed);
  return html_page("Tournament",
                   lead + ranking_html(ranking, pictured) + plots_html(standings, pictured) +
                       games_html(standings, pictured),
                   "table.js");
}

}  // namespace gauntlet
