#include "verdicts.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"

namespace gauntlet::trace {

Verdicts::Verdicts(const TraceOptions& options) {
  for (const bool keep : {true, false}) {
    std::vector kinds{kTotals, kComments, kTitles, kUneven, kParts, kPlaceholders};
    if (keep) kinds.push_back(kCurrencies);
    for (const std::string_view word : split(keep ? options.keep : options.drop, ",")) {
      const bool is_line = !word.empty() && leading_digits(word) == word.size() && word[0] != '0';
      if (!is_line && std::ranges::count(kinds, word, &Doubt::kind) == 0) {
        throw InputError(
            fmt::format("--{} takes a line's number or one of {}, not {}", keep ? "keep" : "drop",
                        join(kinds, [](const Doubt& doubt) { return doubt.kind; }), quote(word)));
      }
      if (keeps_.emplace(word, keep).first->second != keep) {
        throw InputError(fmt::format("--keep and --drop both name {}", quote(word)));
      }
      has_lines_ = has_lines_ || is_line;
    }
  }
}

std::optional<bool> Verdicts::on_word(std::string_view word) const {
  const auto found = keeps_.find(word);
  return found == keeps_.end() ? std::nullopt : std::optional(found->second);
}

bool Verdicts::keeps(const Doubt& doubt, unsigned line, std::string_view finding) const {
  if (const std::optional<bool> keep = on(line) ? on(line) : on(doubt)) return *keep;
  throw InputError(fmt::format(
      fmt::runtime(
          doubt.comes_in_numbers
              ? "line {0} {1}. Give --drop {2} to leave such rows out, or --keep {2} to read them"
              : "line {0} {1}. Give --drop {0} to leave it out, or --keep {0} to read it as a "
                "row; '{2}' in place of the number settles all such lines"),
      line, finding, doubt.kind));
}

}  // namespace gauntlet::trace
