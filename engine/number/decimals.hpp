// Decimals of up to 38 digits, which are read, added and compared without GMP's arithmetic. Files
// are full of them: Python and R write a float with 17 digits. Private to the engine.
#pragma once

#include <array>
#include <bit>

#include "sequence.hpp"

namespace gauntlet::detail {

inline constexpr int kMostDecimalDigits = 38;

inline constexpr auto kPowersOfTen = [] {
  std::array<Wide, kMostDecimalDigits + 1> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

// Empty unless it is known to be one.
[[gnu::always_inline]] inline std::optional<Decimal> as_decimal(const Core& x) {
  if (x.terms == nullptr) {
    const int places = std::countr_zero(x.denominator());
    if (kPowersOfTen[places] != x.denominator()) return std::nullopt;
    return Decimal{x.index, places};
  }
  const std::optional<Decimal>& first = sequence_of(x)->decimal;
  if (!first || x.scale != make_scale(1, 1, 0)) return std::nullopt;
  return Decimal{first->digits + x.index, first->places};
}

// Gives it at least so many places. Says whether the digits still fit.
[[gnu::always_inline]] inline bool widen(Decimal& value, int places) {
  if (value.places >= places) return true;
  const Wide factor = kPowersOfTen[places - std::exchange(value.places, places)];
  return !__builtin_mul_overflow(value.digits, factor, &value.digits);
}

// The places are from 0 to kMostDecimalDigits.
Number wide_decimal_number(Wide digits, int places);

// The progression at this address, if it is one that decimals share. Otherwise null.
Sequence* shared_decimals_at(const void* address);

// Both fail unless the two are known to be decimals, and the digits fit.
bool decimal_sum(const Core& a, const Core& b, int sign_of_b, Number& sum);
std::optional<int> decimal_order(const Core& a, const Core& b);

}  // namespace gauntlet::detail
