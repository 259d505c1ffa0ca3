// Arithmetic that does not fit the inline paths of number.hpp.
#include <numeric>
#include <stdexcept>

#include "terms.hpp"

namespace gauntlet {
namespace {

using Parts = detail::NumberParts;
using detail::Wide;

bool both_inline(const Number& a, const Number& b) {
  return Parts::terms(a) == nullptr && Parts::terms(b) == nullptr;
}

std::optional<Number> inline_fraction(Wide numerator, std::uint64_t denominator) {
  if (numerator != static_cast<std::int64_t>(numerator) ||
      denominator != static_cast<std::uint32_t>(denominator)) {
    return std::nullopt;
  }
  return Parts::fraction(static_cast<std::int64_t>(numerator),
                         static_cast<std::uint32_t>(denominator));
}

mpq_class canonical(std::int64_t numerator, std::uint32_t denominator) {
  mpq_class value(numerator, denominator);
  value.canonicalize();
  return value;
}

}  // namespace

mpq_class to_mpq(const Number& x) {
  const detail::Terms* terms = Parts::terms(x);
  if (terms == nullptr) return canonical(Parts::index(x), Parts::denominator(x));
  mpq_class value = terms->first;
  if (Parts::index(x) != 0) value += terms->step * Parts::index(x);
  if (Parts::numerator(x) != Parts::denominator(x)) {
    value *= canonical(Parts::numerator(x), Parts::denominator(x));
  }
  return value;
}

Number from_mpq(mpq_class value) {
  if (value.get_num().fits_slong_p() && value.get_den().fits_uint_p()) {
    return Parts::fraction(value.get_num().get_si(),
                           static_cast<std::uint32_t>(value.get_den().get_ui()));
  }
  return Parts::first_of(std::move(value), 0);
}

Number Number::add_exactly(const Number& a, const Number& b, int sign_of_b) {
  if (both_inline(a, b)) {
    const auto common =
        std::lcm<std::uint64_t, std::uint64_t>(a.scale_.denominator, b.scale_.denominator);
    const Wide sum = Wide{a.index_} * (common / a.scale_.denominator) +
                     Wide{b.index_} * (common / b.scale_.denominator) * sign_of_b;
    if (auto result = inline_fraction(sum, common)) return *result;
  }
  if (b.terms_ == nullptr && b.index_ == 0) return a;
  if (sign_of_b < 0) return from_mpq(to_mpq(a) - to_mpq(b));
  return from_mpq(to_mpq(a) + to_mpq(b));
}

Number Number::multiply_exactly(const Number& a, const Number& b) {
  if (both_inline(a, b)) {
    const std::uint64_t denominator = std::uint64_t{a.scale_.denominator} * b.scale_.denominator;
    if (auto result = inline_fraction(Wide{a.index_} * b.index_, denominator)) return *result;
  }
  return from_mpq(to_mpq(a) * to_mpq(b));
}

Number Number::divide_exactly(const Number& a, const Number& b) {
  if (b == 0) throw std::domain_error("division by zero");
  return from_mpq(to_mpq(a) / to_mpq(b));
}

double Number::to_double() const {
  return std::isnan(estimate_) ? to_mpq(*this).get_d() : estimate_;
}

std::optional<std::int64_t> Number::to_integer() const {
  if (terms_ == nullptr) {
    if (index_ % scale_.denominator != 0) return std::nullopt;
    return index_ / scale_.denominator;
  }
  const mpq_class value = to_mpq(*this);
  if (value.get_den() != 1 || !value.get_num().fits_slong_p()) return std::nullopt;
  return value.get_num().get_si();
}

Number floor(const Number& x) {
  // Here the estimate is off by less than 1/2, so one exact comparison finishes the job.
  if (std::fabs(Parts::estimate(x)) < 0x1p43) {
    const std::int64_t nearest = std::llround(Parts::estimate(x));
    return x < nearest ? nearest - 1 : nearest;
  }
  const mpq_class value = to_mpq(x);
  mpq_class whole;
  mpz_fdiv_q(whole.get_num_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return from_mpq(whole);
}

Number ceil(const Number& x) {
  const Number below = floor(x);
  return below == x ? below : below + 1;
}

Number pow(const Number& base, std::int64_t exponent) {
  mpq_class value = to_mpq(exponent < 0 ? 1 / base : base);
  const auto times = static_cast<unsigned long>(std::abs(exponent));
  mpz_pow_ui(value.get_num_mpz_t(), value.get_num_mpz_t(), times);
  mpz_pow_ui(value.get_den_mpz_t(), value.get_den_mpz_t(), times);
  return from_mpq(std::move(value));
}

double estimate_log2(const Number& x) {
  if (x <= 0) throw std::domain_error("logarithm of a number that is not positive");
  if (!std::isnan(Parts::estimate(x))) return std::log2(Parts::estimate(x));
  const mpq_class value = to_mpq(x);
  long above = 0;
  long below = 0;
  const double numerator = mpz_get_d_2exp(&above, value.get_num_mpz_t());
  const double denominator = mpz_get_d_2exp(&below, value.get_den_mpz_t());
  return std::log2(numerator / denominator) + static_cast<double>(above - below);
}

std::int64_t floor_log2(const Number& x) {
  const std::int64_t nearest = std::llround(estimate_log2(x));
  return x < pow(Number(2), nearest) ? nearest - 1 : nearest;
}

std::size_t bit_size(const Number& x) {
  const mpq_class value = to_mpq(x);
  return mpz_sizeinbase(value.get_num_mpz_t(), 2) + mpz_sizeinbase(value.get_den_mpz_t(), 2);
}

}  // namespace gauntlet
