// The inside of a Number. Private to the engine.
#pragma once

#include <gauntlet/engine/gmp.hpp>
#include <gauntlet/engine/number.hpp>

namespace gauntlet::detail {

__extension__ using Wide = __int128;

// first, first + step, ... A lone large number has step 0. Immutable, so threads may share it.
struct Terms : Counted {
  Terms(mpq_class first_term, mpq_class difference);

  mpq_class first;
  mpq_class step;
  // Never reused, unlike an address, so it can key a cache.
  std::uint64_t serial;
  // Both divided by one power of two, to compare two terms that a double cannot hold.
  double first_mantissa = 0;
  double step_mantissa = 0;
};

// Estimates of `first` and `step`, after division by 2^exponent, from which every term follows
// with a small relative error. NaN where that cannot be promised.
std::pair<double, double> estimate_terms(const Terms& terms, long exponent);

struct NumberParts {
  static const Terms* terms(const Number& x) { return static_cast<const Terms*>(x.terms_); }
  static std::int64_t index(const Number& x) { return x.index_; }
  static std::uint32_t numerator(const Number& x) { return x.scale_.numerator; }
  static std::uint32_t denominator(const Number& x) { return x.scale_.denominator; }
  static double estimate(const Number& x) { return x.estimate_; }

  static Number fraction(std::int64_t numerator, std::uint32_t denominator) {
    return Number::fraction(numerator, denominator);
  }
  static Number first_of(mpq_class first, mpq_class step) {
    auto* terms = new Terms(std::move(first), std::move(step));
    Number result;
    result.terms_ = terms;
    result.estimate_ = estimate_terms(*terms, 0).first;
    return result;
  }
};

}  // namespace gauntlet::detail
