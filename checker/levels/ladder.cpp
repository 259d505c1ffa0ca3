#include "ladder.hpp"

#include <cmath>

#include <gauntlet/checker/ratio/machine.hpp>

namespace gauntlet::checker {
namespace {

constexpr std::size_t kMostShifts = 64;
constexpr std::size_t kLongestBase = 200;  // in characters
constexpr long kBitsKept = 128;
constexpr std::size_t kTermsOfLogarithm = 30;

enum class Towards { kExact, kBelow, kAbove };

long binary_length(const mpz_class& x) {
  return static_cast<long>(mpz_sizeinbase(x.get_mpz_t(), 2));
}

mpq_class doubled(const mpq_class& x, long times) {
  return times < 0 ? mpq_class(x >> -times) : mpq_class(x << times);
}

// A positive number, cut to its leading bits.
Fraction shortened(const Fraction& x, Towards side) {
  if (side == Towards::kExact) return x;
  spend_work(500 + 4 * x.bytes());
  const long shift =
      kBitsKept - binary_length(x.value().get_num()) + binary_length(x.value().get_den());
  const mpq_class wide = doubled(x.value(), shift);
  const mpz_class whole = wide.get_num() / wide.get_den() + (side == Towards::kAbove ? 1 : 0);
  return Fraction(doubled(mpq_class(whole), -shift));
}

Fraction raised(const Fraction& base, std::int64_t exponent, Towards side = Towards::kExact) {
  if (exponent < 0) return raised(1 / base, -exponent, side);
  if (exponent == 0) return 1;
  const Fraction root = raised(base, exponent / 2, side);
  return shortened(exponent % 2 == 0 ? root * root : root * root * base, side);
}

// For 1 < x ≤ 2, at least ln x = 2 (y + y³/3 + ...), where y = (x - 1) / (x + 1).
Fraction logarithm_up_to_two(const Fraction& x) {
  const Fraction y = shortened((x - 1) / (x + 1), Towards::kAbove);
  Fraction sum;
  Fraction power = y;
  for (std::size_t k = 0; k < kTermsOfLogarithm; ++k) {
    sum = sum + power / (2 * k + 1);
    power = shortened(power * y * y, Towards::kAbove);
  }
  return 2 * (sum + power / (1 - y * y));  // a geometric series exceeds the rest
}

Fraction logarithm_from_above(Fraction x) {
  std::size_t halvings = 0;
  for (; x > 2; ++halvings) x = x / 2;
  return halvings * logarithm_up_to_two(2) + logarithm_up_to_two(x);
}

double nearly_logarithm(const mpq_class& x) {
  const long bits = binary_length(x.get_num()) - binary_length(x.get_den());
  if (std::abs(bits) <= 1) return std::log1p(mpq_class(x - 1).get_d());
  return std::log(doubled(x, -bits).get_d()) + static_cast<double>(bits) * std::log(2.0);
}

}  // namespace

Ladder::Ladder(const Field& part)
    : base_(part["base"].number(kLongestBase)), shifts_(read_size(part["shifts"], kMostShifts)) {
  if (base_ <= 1) part["base"].fail("does not exceed 1");
  if (shifts_ == 0) part["shifts"].fail("is 0");
}

const Fraction& Ladder::weight_at(Level level) {
  if (level && !weights_.contains(level))
    weights_[level] = raised(base_, *level * static_cast<std::int64_t>(shifts_));
  return weights_[level];
}

Level Ladder::notch_of(const Fraction& weight) const {
  if (weight == 0) return std::nullopt;
  const auto reaches = [&](std::int64_t notch) {
    return raised(base_, notch, Towards::kAbove) <= weight ||
           (raised(base_, notch, Towards::kBelow) <= weight && raised(base_, notch) <= weight);
  };
  // Doubles only say where to begin.
  const double guess = nearly_logarithm(weight.value()) / nearly_logarithm(base_.value());
  auto notch = static_cast<std::int64_t>(std::abs(guess) < 1e15 ? guess : 0);
  while (!reaches(notch)) --notch;
  while (reaches(notch + 1)) ++notch;
  return notch;
}

Fraction Ladder::least_share(bool with_all_shifts) {
  const Fraction spread =
      with_all_shifts ? logarithm_from_above(weight_at(1)) : shifts_ * (base_ - 1);
  return shortened((1 - weight_at(-1)) / spread, Towards::kBelow);
}

Fraction Ladder::evenness(bool with_all_shifts) const { return with_all_shifts ? 1 : 1 / base_; }

}  // namespace gauntlet::checker
