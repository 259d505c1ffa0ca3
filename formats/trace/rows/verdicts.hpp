// What --keep and --drop say about lines that may or may not be rows.
#pragma once

#include <gauntlet/formats/trace.hpp>

namespace gauntlet::trace {

struct Doubt {
  std::string_view kind;  // as the options take it
  const char* cause;      // under which such rows are counted when they are left out
  bool comes_in_numbers = false;
};
inline constexpr Doubt kTotals{"totals", "total"};
inline constexpr Doubt kComments{"comments", "comment"};
inline constexpr Doubt kTitles{"titles", "title"};
inline constexpr Doubt kUneven{"uneven", "uneven"};
inline constexpr Doubt kParts{"parts", "part of a job", true};
inline constexpr Doubt kPlaceholders{"placeholders", "placeholder", true};
inline constexpr Doubt kCurrencies{"currencies", ""};

class Verdicts {
 public:
  // Throws InputError.
  explicit Verdicts(const TraceOptions& options);

  // Whether to keep it. Empty if the options do not say.
  [[nodiscard]] std::optional<bool> on(unsigned line) const {
    return has_lines_ ? on_word(std::to_string(line)) : std::nullopt;
  }
  [[nodiscard]] std::optional<bool> on(const Doubt& doubt) const { return on_word(doubt.kind); }

  // Throws InputError if the options do not say. `finding` continues "line 7".
  [[nodiscard]] bool keeps(const Doubt& doubt, unsigned line, std::string_view finding) const;

 private:
  [[nodiscard]] std::optional<bool> on_word(std::string_view word) const;

  std::map<std::string, bool, std::less<>> keeps_;
  bool has_lines_ = false;
};

}  // namespace gauntlet::trace
