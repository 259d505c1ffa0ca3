#include "bounds.hpp"

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/engine/number/rounding_up.hpp>
#include <gauntlet/hosts/shell_words.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::cli {

std::string tell_upper(const Number& upper) {
  constexpr std::size_t kLongestFractionShown = 40;
  const std::string exact = upper.str();
  std::string rounded = decimal_above(upper);
  if (exact == rounded || exact.size() > kLongestFractionShown) return rounded;
  return fmt::format("{} ({})", exact, rounded);
}

std::string tell_all_shifts(const Number& upper) {
  return "With a uniform shift in place of its few, the ratio is at most " + tell_upper(upper) +
         ".";
}

std::string tell_short_bound(const std::string& holds_for, const Number& upper) {
  return fmt::format("On {}, it is proved to be at most {}.", holds_for, tell_upper(upper));
}

std::string point_to_ratio(const std::string& spec, InstanceClass instance_class) {
  const bool is_named = instance_class != InstanceClass::kEqual;
  return fmt::format("To prove a player's ratio from above as well: gauntlet ratio --player {}{}",
                     printable(shell_quote(spec)),
                     is_named ? fmt::format(" --class {}", name_of(instance_class).name) : "");
}

}  // namespace gauntlet::cli
