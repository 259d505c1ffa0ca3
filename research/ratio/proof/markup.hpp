// The text of a proof, before it is set as plain text or as LaTeX.
#pragma once

#include <string>
#include <vector>

#include <gauntlet/formats/table.hpp>

namespace gauntlet::bounding::written {

// Blanks part the words of a formula, as in "2/3 w0 ≤ w".
std::string formula(const std::string& words);
// Whatever it holds is shown as it is.
std::string users_name(std::string_view name);

struct Listing {
  std::string caption;
  TextRow heads;
  // A page may break between two groups of lines.
  std::vector<std::vector<TextRow>> groups;
};

struct Document {
  std::string theorem;
  std::vector<std::string> setting;  // paragraphs
  std::vector<std::string> proof;
  Listing invariant;
  Listing steps;
  // Enough to read the invariant by itself.
  std::string key;
};

std::string as_text(const Document& document);
// It needs no package, and compiles by itself or by \input.
std::string as_latex(const Document& document);
// One line with the key, and then the invariant.
std::string as_summary(const Document& document);

}  // namespace gauntlet::bounding::written
