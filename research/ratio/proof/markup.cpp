#include "markup.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/markup.hpp>
#include <gauntlet/support/screen.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding::written {
namespace {

// No printable name has these.
constexpr char kFormulaMark = '\1';
constexpr char kNameMark = '\2';

constexpr std::size_t kColumnsOfText = 100;

template <class Formula, class Name>
std::string set_marked(std::string_view text, Formula set_formula, Name set_name) {
  std::string set;
  while (!text.empty()) {
    const char mark = text.front();
    const bool is_marked = mark == kFormulaMark || mark == kNameMark;
    const std::size_t end = is_marked ? text.find(mark, 1) : 0;
    const std::string_view inner = text.substr(1, end - 1);
    set += !is_marked          ? std::string(1, mark)
           : mark == kNameMark ? set_name(inner)
                               : set_formula(inner);
    text.remove_prefix(end + 1);
  }
  return set;
}

std::string plain(std::string_view text) {
  const auto itself = [](std::string_view inner) { return std::string(inner); };
  const auto without_loose_blanks = [](std::string_view inner) {
    std::string tight;
    for (const std::string_view word : split(inner, " ")) {
      if (!tight.empty() && !tight.ends_with('(') && word != "," && word != ")") tight += ' ';
      tight += word;
    }
    return tight;
  };
  return set_marked(text, without_loose_blanks, itself);
}

std::string latex_word(std::string_view word) {
  if (word == "≤") return "\\le";
  if (word == "≥") return "\\ge";
  if (word == "θ") return "\\theta";
  if (word == ",") return ",\\allowbreak";
  if (word == "max(" || word == "min(") return "\\" + std::string(word);
  if (word.size() > 1 && word.starts_with('-')) return "-" + latex_word(word.substr(1));
  if (word.size() > 1 && !is_digit(word[0]) && (is_digit(word[1]) || word.substr(1) == "b"))
    return fmt::format("{}_{{{}}}", word[0], word.substr(1));
  const auto [above, below] = split_once(word, "/");
  return below.empty() ? std::string(word) : fmt::format("\\frac{{{}}}{{{}}}", above, below);
}

std::string latex(std::string_view text) {
  return set_marked(
      text,
      [](std::string_view inner) { return "$" + join(split(inner, " "), latex_word, " ") + "$"; },
      [](std::string_view inner) {
        // A path has no blank at which a line could end.
        std::string name;
        for (const char c : tex_text(inner))
          name += c == '/' ? "/\\allowbreak{}" : c == '-' ? "-{}" : std::string(1, c);
        return "\\texttt{" + name + "}";
      });
}

std::vector<TextRow> lines_of(const Listing& listing) {
  std::vector<TextRow> lines{listing.heads};
  for (const auto& group : listing.groups) lines.insert(lines.end(), group.begin(), group.end());
  for (TextRow& line : lines) std::ranges::transform(line, line.begin(), plain);
  return lines;
}

// Shares of the line, but for the first column, which holds a number.
std::vector<double> widths_of(const Listing& listing) {
  const std::vector<TextRow> lines = lines_of(listing);
  std::vector<double> widths;
  for (std::size_t column = 1; column < listing.heads.size(); ++column) {
    std::vector<std::size_t> lengths;
    lengths.reserve(lines.size());
    for (const TextRow& line : lines) lengths.push_back(line[column].size());
    // The longest few may take two lines.
    std::ranges::sort(lengths);
    const std::size_t usual = std::max(lengths[lengths.size() * 7 / 8], lines[0][column].size());
    widths.push_back(static_cast<double>(3 * usual + lengths.back() + 8));
  }
  // Every column has room for a word.
  const double least = std::accumulate(widths.begin(), widths.end(), 0.0) / 9;
  for (double& width : widths) width = std::max(width, least);
  const double sum = std::accumulate(widths.begin(), widths.end(), 0.0);
  for (double& width : widths) width /= sum;
  return widths;
}

// Each group is a tabular of its own, since one tabular cannot go on to the next page.
std::string latex_listing(const Listing& listing) {
  std::string columns = "@{}p{2.2em}";
  for (const double width : widths_of(listing))
    columns += fmt::format("@{{\\hspace{{1em}}}}p{{{:.3f}\\dimen8}}", width);
  std::string text = fmt::format(
      "\\par\\medskip\\noindent {}\\par\\nopagebreak\\smallskip\n"
      "{{\\footnotesize\\renewcommand{{\\arraystretch}}{{1.25}}\\dimen8=\\linewidth"
      "\\advance\\dimen8 by -{}.4em\n"
      "\\def\\group#1{{\\hbox{{\\begin{{tabular}}{{{}@{{}}}}#1\\hline\\end{{tabular}}}}"
      "\\nointerlineskip}}\n\\def\\cell{{\\raggedright\\hangindent1em}}\n",
      latex(listing.caption), listing.heads.size() + 1, columns);
  const auto set_line = [](const TextRow& line) {
    const auto set_cell = [](const std::string& cell) {
      return cell.empty() ? "" : "\\cell " + latex(cell);
    };
    return join(line, set_cell, " & ") + " \\tabularnewline\n";
  };
  text += "\\group{\\hline " + set_line(listing.heads) + "}\\nobreak\n";
  for (const auto& group : listing.groups)
    text += "\\group{" + join(group, set_line, "") + "}\\vskip0pt plus.01pt\n";
  return text + "}\n";
}

}  // namespace

std::string formula(const std::string& words) { return kFormulaMark + words + kFormulaMark; }

std::string users_name(std::string_view name) { return kNameMark + printable(name) + kNameMark; }

std::string as_text(const Document& document) {
  const auto paragraph = [](const std::string& text) {
    const std::string lines = wrapped(plain(text), kColumnsOfText);
    return join(split(trim(lines), "\n"), std::identity(), "\n") + "\n\n";
  };
  std::string text = paragraph("Theorem. " + document.theorem) +
                     join(document.setting, paragraph, "") + "Proof.\n\n" +
                     join(document.proof, paragraph, "");
  for (const Listing* listing : {&document.invariant, &document.steps})
    text += paragraph(listing->caption) + text_table(lines_of(*listing)) + "\n";
  text.pop_back();
  return text;
}

std::string as_latex(const Document& document) {
  return fmt::format(
      R"(% It compiles by itself, or by \input within a document.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \let\gauntletopening\relax \let\gauntletclosing\relax
\else
  \def\gauntletopening{{\documentclass{{article}}
    \textwidth=7in \oddsidemargin=-0.3in \textheight=10in \topmargin=-1in
    \pagestyle{{empty}}\begin{{document}}\small}}
  \def\gauntletclosing{{\end{{document}}}}
\fi
\gauntletopening
\begingroup\sloppy
\par\noindent\textbf{{Theorem.}} \textit{{{}}}\par\smallskip

{}\par\smallskip

\noindent\textbf{{Proof.}} {}\hfill\rule{{0.5em}}{{0.5em}}

{}
{}\endgroup
\gauntletclosing
)",
      latex(document.theorem), join(document.setting, latex, "\n\n"),
      join(document.proof, latex, "\n\n"), latex_listing(document.invariant),
      latex_listing(document.steps));
}

std::string as_summary(const Document& document) {
  return plain(document.key) + "\n\n" + text_table(lines_of(document.invariant));
}

}  // namespace gauntlet::bounding::written
