#include <algorithm>
#include <span>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/engine/number/rounding_up.hpp>
#include <gauntlet/formats/numerals.hpp>

namespace gauntlet {
namespace {

constexpr int kMostDigitsApart = 15;

// For each of these ascending numbers, how many leading digits it shares with the one before.
std::vector<int> digits_shared(std::span<const Number> numbers) {
  std::vector<int> shared;
  std::int64_t last_exponent = 0;
  std::string last;
  for (const Number& x : numbers) {
    throw_if_interrupted();
    const Number size = max(x, -x);
    const std::int64_t exponent = x == 0 ? 0 : floor_log10(size);
    std::string digits = floor(size * pow(Number(10), kMostDigitsApart - 1 - exponent)).str();
    const bool comparable =
        !shared.empty() && exponent == last_exponent && (x < 0) == (numbers[shared.size() - 1] < 0);
    shared.push_back(
        comparable ? static_cast<int>(std::ranges::mismatch(digits, last).in1 - digits.begin())
                   : 0);
    last = std::move(digits);
    last_exponent = exponent;
  }
  shared.push_back(0);
  return shared;
}

}  // namespace

std::string numeral_and_exact(const Number& x, int digits) {
  constexpr std::size_t kMostBitsShown = 100;
  const std::string shown = numeral(x, digits);
  const bool is_cut = shown.find("...") != std::string::npos;
  return is_cut && bit_size(x) <= kMostBitsShown ? shown + " (" + x.str() + ")" : shown;
}

std::string numeral_and_exact(const Ratio& ratio, int digits) {
  return ratio.finite() ? numeral_and_exact(*ratio.finite(), digits) : "inf";
}

std::string upper_numeral(const Number& upper) {
  constexpr std::size_t kLongestFraction = 13;
  if (upper == 0) return "0";
  const std::string rounded = decimal_above(upper);
  const std::string exact = upper.str();
  const bool says_more = exact.size() <= kLongestFraction && Number::parse(rounded) != upper;
  return says_more ? rounded + " (" + exact + ")" : rounded;
}

Numerals::Numerals(std::vector<Number> numbers, int digits) : digits_(digits) {
  std::sort(numbers.begin(), numbers.end());
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  const std::vector<int> shared = digits_shared(numbers);
  for (std::size_t first = 0, end = 0; first < numbers.size(); first = end) {
    end = first + 1;
    while (shared[end] == kMostDigitsApart) ++end;
    const int needed = std::max(shared[first], shared[end]) + 1;
    if (needed <= digits && end == first + 1) continue;
    const std::string least = numeral(numbers[first], std::max(needed, digits));
    near_ties_.emplace(numbers[first], least);

    std::vector<Number> excesses;
    for (std::size_t i = first + 1; i < end; ++i) excesses.push_back(numbers[i] - numbers[first]);
    const std::vector<int> also_shared = digits_shared(excesses);
    for (std::size_t i = 0; i < excesses.size(); ++i) {
      const int apart = std::max(also_shared[i], also_shared[i + 1]) + 1;
      near_ties_.emplace(numbers[first + 1 + i], least + " + " + numeral(excesses[i], apart));
    }
  }
}

std::string Numerals::operator()(const Number& x) const {
  const auto found = near_ties_.find(x);
  return found == near_ties_.end() ? numeral(x, digits_) : found->second;
}

std::string Numerals::operator()(const Ratio& ratio) const {
  return ratio.finite() ? (*this)(*ratio.finite()) : "inf";
}

}  // namespace gauntlet
