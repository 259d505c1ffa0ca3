#include "terms.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>

#include <gauntlet/engine/progression.hpp>

namespace gauntlet {
namespace detail {
namespace {

// Leaves room for an index and a scale before a double overflows or loses digits.
constexpr long kWidestExponent = 800;
constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

// Within 1 of the binary logarithm.
long magnitude(const mpq_class& x) {
  if (x == 0) return std::numeric_limits<int>::min();
  return static_cast<long>(mpz_sizeinbase(x.get_num_mpz_t(), 2)) -
         static_cast<long>(mpz_sizeinbase(x.get_den_mpz_t(), 2));
}

double estimate(const mpq_class& x, long exponent) {
  if (x == 0) return 0;
  if (std::abs(magnitude(x) - exponent) > kWidestExponent) return kUnknown;
  long above = 0;
  long below = 0;
  const double numerator = mpz_get_d_2exp(&above, x.get_num_mpz_t());
  const double denominator = mpz_get_d_2exp(&below, x.get_den_mpz_t());
  return std::ldexp(numerator / denominator, static_cast<int>(above - below - exponent));
}

std::uint64_t next_serial() {
  static std::atomic<std::uint64_t> last{0};
  return last.fetch_add(1, std::memory_order_relaxed) + 1;
}

}  // namespace

Terms::Terms(mpq_class first_term, mpq_class difference)
    : first(std::move(first_term)), step(std::move(difference)), serial(next_serial()) {
  std::tie(first_mantissa, step_mantissa) =
      estimate_terms(*this, std::max(magnitude(first), magnitude(step)));
}

std::pair<double, double> estimate_terms(const Terms& terms, long exponent) {
  // Terms that climb through zero cancel, which leaves no relative bound.
  if (terms.first < 0 && terms.step != 0) return {kUnknown, kUnknown};
  // No index below 2^63 lifts so small a step into the first term's digits.
  const bool negligible = magnitude(terms.step) < magnitude(terms.first) - 128;
  return {estimate(terms.first, exponent), negligible ? 0 : estimate(terms.step, exponent)};
}

void Counted::destroy() noexcept { delete static_cast<Terms*>(this); }

}  // namespace detail

Progression::Progression(const Number& first, const Number& step) : first_(first), step_(step) {
  if (step < 0) throw std::invalid_argument("a progression cannot descend");
  if (step == 0) return;
  first_ = detail::NumberParts::first_of(to_mpq(first), to_mpq(step));
  step_estimate_ = estimate_terms(*detail::NumberParts::terms(first_), 0).second;
  index_step_ = 1;
}

std::uint64_t Progression::count_up_to(const Number& limit, std::uint64_t count) const {
  if (limit < first_) return 0;
  if (limit >= (*this)[count - 1]) return count;
  return static_cast<std::uint64_t>(floor((limit - first_) / step_).to_integer().value()) + 1;
}

}  // namespace gauntlet
