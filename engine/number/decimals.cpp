#include "decimals.hpp"

#include <gauntlet/engine/number/known_constants.hpp>
#include <gauntlet/engine/number/reading.hpp>

namespace gauntlet::detail {
namespace {

__extension__ using UnsignedWide = unsigned __int128;

constexpr int kMostInlinePlaces = 9;
constexpr auto kRoundedPowersOfTen = [] {
  std::array<double, kPowersOfTen.size()> powers{};
  for (std::size_t i = 0; i < powers.size(); ++i) powers[i] = static_cast<double>(kPowersOfTen[i]);
  return powers;
}();

void assign_wide(mpz_class& target, UnsignedWide size, bool negative) {
  constexpr int kLimbs = 128 / GMP_NUMB_BITS;
  mp_limb_t* limbs = mpz_limbs_write(target.get_mpz_t(), kLimbs);
  for (int i = 0; i < kLimbs; ++i, size >>= GMP_NUMB_BITS) limbs[i] = static_cast<mp_limb_t>(size);
  mpz_limbs_finish(target.get_mpz_t(), negative ? -kLimbs : kLimbs);
}

// Only twos and fives can cancel, which spares the search for a common divisor.
void assign_decimal(mpq_class& target, Decimal value) {
  auto above = static_cast<UnsignedWide>(value.digits);
  if (value.digits < 0) above = -above;
  int twos = value.places;
  int fives = value.places;
  for (; twos > 0 && above % 2 == 0; --twos) above /= 2;
  for (; fives > 0 && above % 5 == 0; --fives) above /= 5;
  assign_wide(target.get_num(), above, value.digits < 0);
  assign_wide(target.get_den(), static_cast<UnsignedWide>(kPowersOfTen[fives] >> fives) << twos,
              false);
}

// The progression 0, 10^-places, ..., on which a decimal's digits are its index. It is never freed,
// since numbers in other static objects may outlive it.
Sequence* multiples_of_last_place(int places) {
  static const auto progressions = [] {
    std::array<Sequence*, kMostDecimalDigits + 1> all{};
    for (int i = kMostInlinePlaces + 1; i <= kMostDecimalDigits; ++i) {
      all[i] = new Sequence(Decimal{0, i});
      assign_decimal(all[i]->step, {1, i});
    }
    return all;
  }();
  return progressions[places];
}

[[gnu::noinline]] Sequence* lone_decimal(Decimal value) {
  auto* lone = new Sequence(value);
  assign_decimal(lone->first, value);
  KnownConstants::note(lone);
  return lone;
}

[[gnu::always_inline]] inline Core narrow_decimal(std::int64_t digits, int places) {
  if (digits == 0) return {};
  if (places <= kMostInlinePlaces) {
    return fraction(digits, static_cast<std::uint32_t>(kPowersOfTen[places]));
  }
  Sequence* terms = multiples_of_last_place(places);
  retain(terms);
  return {terms, digits, make_scale(1, 1, 0),
          static_cast<double>(digits) / kRoundedPowersOfTen[places]};
}

[[gnu::always_inline]] inline Core any_decimal(Wide digits, int places) {
  const auto narrow = static_cast<std::int64_t>(digits);
  if (narrow == digits) return narrow_decimal(narrow, places);
  return {lone_decimal({digits, places}), 0, make_scale(1, 1, 0),
          static_cast<double>(digits) / kRoundedPowersOfTen[places]};
}

[[gnu::always_inline]] inline bool add_decimals(const Core& a, const Core& b, int sign_of_b,
                                                Decimal& sum) {
  std::optional<Decimal> x = as_decimal(a);
  if (!x) return false;
  std::optional<Decimal> y = as_decimal(b);
  if (!y || !widen(*x, y->places) || !widen(*y, x->places)) return false;
  sum.places = x->places;
  return !(sign_of_b < 0 ? __builtin_sub_overflow(x->digits, y->digits, &sum.digits)
                         : __builtin_add_overflow(x->digits, y->digits, &sum.digits));
}

}  // namespace

Sequence* shared_decimals_at(const void* address) {
  for (int places = kMostInlinePlaces + 1; places <= kMostDecimalDigits; ++places) {
    if (multiples_of_last_place(places) == address) return multiples_of_last_place(places);
  }
  return nullptr;
}

Number decimal_number(std::int64_t digits, int places) {
  return NumberAccess::adopt(narrow_decimal(digits, places));
}

Number wide_decimal_number(Wide digits, int places) {
  return NumberAccess::adopt(any_decimal(digits, places));
}

bool decimal_sum(const Core& a, const Core& b, int sign_of_b, Number& sum) {
  Decimal value{};
  if (!add_decimals(a, b, sign_of_b, value)) return false;
  sum = NumberAccess::adopt(any_decimal(value.digits, value.places));
  return true;
}

std::optional<int> decimal_order(const Core& a, const Core& b) {
  Decimal gap{};
  if (!add_decimals(a, b, -1, gap)) return std::nullopt;
  return static_cast<int>(gap.digits > 0) - static_cast<int>(gap.digits < 0);
}

}  // namespace gauntlet::detail
