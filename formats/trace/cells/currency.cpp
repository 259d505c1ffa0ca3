#include "currency.hpp"

#include <algorithm>

#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"

namespace gauntlet::trace {
namespace {

// Any sign will do if the whole column shares it. These may also stand in for each other.
// The first five go with a decimal point, and the escapes are those of Windows-1252.
constexpr std::string_view kSynonyms[] = {
    "usd $ us$",    "gbp £ \xa3",      "jpy ¥ \xa5 円", "cny ¥ \xa5 元", "inr ₹ rs",
    "cad $ c$ ca$", "aud $ a$ au$",    "nzd $ nz$",     "mxn $ mx$",     "brl r$",
    "chf fr sfr",   "eur € \x80 euro", "sek kr",        "nok kr",        "dkk kr"};
constexpr std::uint32_t kWithDecimalPoint = 0b11111;

// A lone letter, as in 5k or 3m, is more likely a factor.
Currency currency_called(std::string_view sign) {
  if (sign.ends_with('.')) sign.remove_suffix(1);
  const auto belongs = [](char c) { return is_letter(c) || c == '$' || !is_ascii(c); };
  if (sign.empty() || !std::ranges::all_of(sign, belongs)) return {};
  if (sign.size() == 1 && is_letter(sign[0])) return {};
  Currency currency{std::string(sign)};
  const std::string lower = lower_case(sign);
  for (std::size_t i = 0; i < std::size(kSynonyms); ++i) {
    if (is_one_of(lower, kSynonyms[i])) currency.meanings |= 1U << i;
  }
  return currency;
}

}  // namespace

bool Currency::narrow(const Currency& other) {
  if (sign.empty()) *this = other;
  if (meanings == 0) return lower_case(sign) == lower_case(other.sign);
  if ((meanings & other.meanings) == 0) return false;
  if ((meanings & other.meanings) != meanings) sign = other.sign;  // USD says more than $
  meanings &= other.meanings;
  return true;
}

bool Currency::has_decimal_comma() const {
  return !sign.empty() && (meanings & kWithDecimalPoint) == 0;
}

Currency take_currency(std::string& amount) {
  if (!has_digit(amount)) return {};
  amount = with_plain_signs(amount);
  const std::string_view text = amount;
  const std::size_t from = text[0] == '-' || text[0] == '+' ? 1 : 0;
  std::size_t begin = text.find_first_of("0123456789+-,", from);
  // The point belongs to the sign in Rs.50, and to the number in $.50.
  if (begin > 0 && text[begin - 1] == '.' && (begin < 2 || !is_letter(text[begin - 2]))) --begin;
  const std::size_t end = text.find_last_of("0123456789") + 1;
  Currency before = currency_called(trim(text.substr(from, begin - from)));
  const Currency after = currency_called(trim(text.substr(end)));
  const bool has_prefix = !before.sign.empty();
  if (!after.sign.empty() && before.narrow(after)) amount.erase(end);
  if (has_prefix) amount.erase(from, begin - from);
  return before;
}

}  // namespace gauntlet::trace
