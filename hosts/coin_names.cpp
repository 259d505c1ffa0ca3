#include "coin_names.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>
#include <set>

#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

constexpr std::string_view kCoinName = "probabilities";
constexpr std::size_t kMostTypos = 3;

// Letters to add, drop or change.
std::size_t typos_between(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i < row.size(); ++i) {
      const std::size_t changed = diagonal + (letter == b[i - 1] ? 0 : 1);
      diagonal = std::exchange(row[i], std::min({changed, row[i] + 1, row[i - 1] + 1}));
    }
  }
  return row.back();
}

bool is_like_coin_name(std::string_view name) {
  if (name == kCoinName) return false;
  const std::string lower = lower_case(name);
  return lower == "prob" || lower == "probs" || lower.find("probab") != std::string::npos ||
         (lower.size() + kMostTypos >= kCoinName.size() &&
          typos_between(lower, kCoinName) <= kMostTypos);
}

}  // namespace

std::string option_for_coin_names(std::string_view preprocessed) {
  const auto is_in_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  std::set<std::string_view> names;
  for (auto at = preprocessed.begin(), end = preprocessed.end(); at != end;) {
    const auto first = std::find_if(at, end, is_in_name);
    at = std::find_if_not(first, end, is_in_name);
    if (first != at && !is_digit(*first)) names.emplace(first, at);
  }
  std::string option = "-DGAUNTLET_NAMES_LIKE_PROBABILITIES(CHECK)=";
  for (const std::string_view name : names) {
    const std::string word(name);
    if (is_like_coin_name(name) && preprocessed.find("#define " + word) == std::string_view::npos)
      option += " CHECK(" + word + ")";
  }
  return option;
}

}  // namespace gauntlet
