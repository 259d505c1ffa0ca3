#include "sequence.hpp"

#include <algorithm>
#include <atomic>
#include <stdexcept>
#include <utility>

#include <gauntlet/engine/number/known_constants.hpp>
#include <gauntlet/engine/number/symbol.hpp>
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

// The nearest range, or 0 where there is none, which makes the estimates NaN.
std::int8_t range_of(const Sequence& terms) {
  const long largest = std::max(magnitude(terms.first), magnitude(terms.step));
  const long range = std::lround(static_cast<double>(largest) / kBitsInRange);
  const bool fits = std::in_range<std::int8_t>(range) && range != kRangeOfSymbols;
  return static_cast<std::int8_t>(fits ? range : 0);
}

double estimate(const mpq_class& x, std::int8_t range) {
  if (x == 0) return 0;
  const long exponent = range * kBitsInRange;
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

Sequence::Sequence(mpq_class first_term, mpq_class difference)
    : first(std::move(first_term)),
      step(std::move(difference)),
      serial(next_serial()),
      youth(step == 0 ? 0 : serial) {}

Sequence::Sequence(Decimal first_term) : serial(next_serial()), youth(0), decimal(first_term) {}

Core first_term(mpq_class first, mpq_class step) {
  auto* terms = new Sequence(std::move(first), std::move(step));
  KnownConstants::note(terms);
  const std::int8_t range = range_of(*terms);
  // Terms that climb through zero cancel, which leaves no relative bound.
  const bool cancels = terms->first < 0 && terms->step != 0;
  return {terms, 0, make_scale(1, 1, range), cancels ? kUnknown : estimate(terms->first, range)};
}

double estimate_step(const Core& first) {
  const Sequence& terms = *sequence_of(first);
  // No index below 2^63 lifts so small a step into the first term's digits.
  if (magnitude(terms.step) < magnitude(terms.first) - 128) return 0;
  return estimate(terms.step, first.range());
}

void destroy(Counted* terms) noexcept { delete static_cast<Sequence*>(terms); }

}  // namespace detail

Progression::Progression(const Number& first, const Number& step) : first_(first), step_(step) {
  if (step < 0) throw std::invalid_argument("a progression cannot descend");
  if (step == 0) return;
  first_ = Number(detail::first_term(to_mpq(first), to_mpq(step)));
  step_estimate_ = estimate_step(first_.core_);
  rises_ = true;
}

std::uint64_t Progression::count_up_to(const Number& limit, std::uint64_t count) const {
  if (limit < first_) return 0;
  if (limit >= (*this)[count - 1]) return count;
  return static_cast<std::uint64_t>(floor((limit - first_) / step_).to_integer().value()) + 1;
}

}  // namespace gauntlet
