// The prefix or suffix of a weight, such as $, EUR or points.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace gauntlet::trace {

struct Currency {
  std::string sign;            // as written; empty if the cell has none
  std::uint32_t meanings = 0;  // a bit for each currency with several signs that it may stand for

  // Keeps the meanings that both allow. False if they cannot be one currency.
  bool narrow(const Currency& other);
  // Whether some who use it write 1.234 for a thousand.
  [[nodiscard]] bool has_decimal_comma() const;
};

// Removes it from either end of an amount.
Currency take_currency(std::string& amount);

}  // namespace gauntlet::trace
