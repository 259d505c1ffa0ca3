#include <fmt/format.h>

#include <gauntlet/formats/markup.hpp>
#include <gauntlet/formats/table.hpp>
#include <gauntlet/support/text.hpp>

#include "proof_table.hpp"

namespace gauntlet::bounding {
namespace {

// `math` marks up a formula.
template <class Math>
std::string introduction(const ProofTable& table, const Math& math) {
  const std::string clock =
      table.period == 0 ? ""
                        : fmt::format(" {} is the latest multiple of {}.", math("T"), table.period);
  return fmt::format(
      "Call lead the weight that an offline schedule has started, less {} times what the player "
      "has completed, in expectation. The time is {}, and that schedule is free from {} on. Branch "
      "0 runs the weight {} until {}, and so on.{} One of these rows holds at the start, and again "
      "after any offer or completion. When nothing runs the lead is at most 0, so the ratio on {} "
      "is at most {}.",
      math(table.ratio.str()), math("t"), math("e"), math("w0"), math("d0"), clock, table.scope,
      math(table.ratio.str()));
}

std::string without_backquotes(std::string text) {
  std::erase(text, '`');
  return text;
}

std::string latex_word(std::string_view word) {
  if (word == "≤") return "\\le";
  if (word.starts_with('-') && word.size() > 1) return "-" + latex_word(word.substr(1));
  if (word.size() > 1 && (word[0] == 'w' || word[0] == 'd') && is_digit(word[1]))
    return fmt::format("{}_{{{}}}", word[0], word.substr(1));
  const auto [above, below] = split_once(word, "/");
  return below.empty() ? std::string(word) : fmt::format("\\frac{{{}}}{{{}}}", above, below);
}

std::string latex_formula(std::string_view formula) {
  std::string text = "$";
  bool is_name = false;
  for (const std::string_view piece : split(formula, "`")) {
    text +=
        is_name ? "\\,\\texttt{" + tex_text(piece) + "}" : join(split(piece, " "), latex_word, " ");
    is_name = !is_name;
  }
  return text + "$";
}

std::string latex_fact(std::string_view fact) {
  const bool is_formula = fact.find_first_of("<`") != std::string_view::npos ||
                          fact.find("≤") != std::string_view::npos;
  return is_formula ? latex_formula(fact) : std::string(fact);
}

// Ragged cells break between their formulas, and not within one.
std::string latex_tabular(std::span<const ProofTable::Row> rows) {
  std::string text =
      "\\begin{center}\\small\\renewcommand{\\arraystretch}{1.3}\n"
      "\\begin{tabular}{p{0.42\\linewidth}p{0.24\\linewidth}p{0.22\\linewidth}}\n\\hline\n"
      "Situation & Weights & Lead at most \\\\\n\\hline\n";
  for (const auto& [situation, conditions, bound] : rows) {
    text +=
        fmt::format("\\raggedright {} & {} & {} \\\\\n",
                    situation.empty() ? "any" : join(situation, latex_fact),
                    conditions.empty() ? "" : "\\raggedright " + join(conditions, latex_formula),
                    latex_formula(bound));
  }
  return text + "\\hline\n\\end{tabular}\n\\end{center}\n";
}

}  // namespace

std::string as_text(const ProofTable& table) {
  std::vector<TextRow> rows{{"Situation", "Weights", "Lead at most"}};
  for (const auto& [situation, conditions, bound] : table.rows) {
    rows.push_back({situation.empty() ? "any" : join(situation, without_backquotes),
                    join(conditions, without_backquotes), without_backquotes(bound)});
  }
  return introduction(table, [](std::string formula) { return formula; }) + "\n\n" +
         text_table(rows);
}

std::string as_latex(const ProofTable& table) {
  constexpr std::size_t kMostRowsOnPage = 24;
  std::string text = introduction(table, latex_formula) + "\n";
  for (std::span rows(table.rows); !rows.empty();) {
    const std::size_t count = std::min(rows.size(), kMostRowsOnPage);
    text += latex_tabular(rows.first(count));
    rows = rows.subspan(count);
  }
  return text;
}

}  // namespace gauntlet::bounding
