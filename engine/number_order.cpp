// Comparisons that the estimates leave open.
//
// In a deep game that is nearly all of them: times differ in their thousandth digit, and weights
// overflow a double. But a player compares each offer of a set with the same few numbers. So GMP
// finds once where the set's progression crosses such a number, and later offers compare an index.
#include <array>

#include "terms.hpp"

namespace gauntlet {
namespace {

using Parts = detail::NumberParts;
using detail::Terms;
using detail::Wide;

template <class T>
int order(const T& a, const T& b) {
  return static_cast<int>(a > b) - static_cast<int>(a < b);
}

struct Question {
  std::uint64_t moving_serial;
  std::uint64_t moving_scale;
  std::uint64_t fixed_serial;
  std::uint64_t fixed_scale;
  std::int64_t fixed_index;
  bool operator==(const Question&) const = default;
};

// Terms up to `index` are at most the fixed number, and later ones exceed it.
struct Crossing {
  Question question;
  std::int64_t index;
  bool touches;  // the term at `index` equals the fixed number
};

// Room for several questions from each of 64 branches.
constexpr std::size_t kSlots = 512;
constexpr std::size_t kProbes = 8;
thread_local std::array<Crossing, kSlots + kProbes> crossings;

std::uint64_t packed_scale(const Number& x) {
  return std::uint64_t{Parts::denominator(x)} << 32U | Parts::numerator(x);
}

std::uint64_t serial(const Number& x) {
  return Parts::terms(x) == nullptr ? 0 : Parts::terms(x)->serial;
}

// Of two progressions, the one being offered is the younger. Constants rank below both.
std::uint64_t youth(const Number& x) {
  const Terms* terms = Parts::terms(x);
  return terms == nullptr || sgn(terms->step) == 0 ? 0 : terms->serial;
}

[[gnu::noinline]] void find_crossing(const Number& moving, const Number& fixed, Crossing& found) {
  const Terms& terms = *Parts::terms(moving);
  const mpq_class unscaled = to_mpq(fixed) * Parts::denominator(moving) / Parts::numerator(moving);
  const mpq_class position = (unscaled - terms.first) / terms.step;
  const mpz_class whole = position.get_num() / position.get_den();
  const bool within = position >= 0 && whole.fits_slong_p();
  const std::int64_t beyond = position < 0 ? -1 : std::numeric_limits<std::int64_t>::max();
  found.index = within ? whole.get_si() : beyond;
  found.touches = within && position.get_den() == 1;
}

const Crossing& crossing(const Number& moving, const Number& fixed) {
  const Question question{serial(moving), packed_scale(moving), serial(fixed), packed_scale(fixed),
                          Parts::index(fixed)};
  const std::uint64_t mixed = question.moving_serial * 0x10001 + question.fixed_serial * 0x101 +
                              question.moving_scale * 7 + question.fixed_scale * 3 +
                              static_cast<std::uint64_t>(question.fixed_index);
  Crossing* const home = &crossings[(mixed * 0x9e3779b97f4a7c15 >> 40U) % kSlots];
  Crossing* stalest = home;
  for (Crossing* slot = home; slot != home + kProbes; ++slot) {
    if (slot->question == question) return *slot;
    if (slot->question.moving_serial < stalest->question.moving_serial) stalest = slot;
  }
  find_crossing(moving, fixed, *stalest);
  stalest->question = question;
  return *stalest;
}

int compare_by_crossing(const Number& moving, const Number& fixed) {
  const Crossing& found = crossing(moving, fixed);
  if (Parts::index(moving) > found.index) return 1;
  return Parts::index(moving) == found.index && found.touches ? 0 : -1;
}

// The value times the other's denominator, over the power of two that their shared terms fix.
double mantissa(const Number& x, const Number& other) {
  const Terms& terms = *Parts::terms(x);
  return (terms.first_mantissa + static_cast<double>(Parts::index(x)) * terms.step_mantissa) *
         Parts::numerator(x) * Parts::denominator(other);
}

[[gnu::noinline]] int compare_in_gmp(const Number& a, const Number& b) {
  return cmp(to_mpq(a), to_mpq(b));
}

}  // namespace

int Number::compare_exactly(const Number& a, const Number& b) {
  if (a.terms_ != b.terms_) {
    if (youth(a) > youth(b)) return compare_by_crossing(a, b);
    if (youth(b) > youth(a)) return -compare_by_crossing(b, a);
    return compare_in_gmp(a, b);
  }
  if (a.terms_ == nullptr) {
    return order(Wide{a.index_} * b.scale_.denominator, Wide{b.index_} * a.scale_.denominator);
  }
  const double left = mantissa(a, b);
  const double right = mantissa(b, a);
  const bool clear = std::fabs(left - right) > kDoubt * (std::fabs(left) + std::fabs(right));
  return clear ? order(left, right) : compare_in_gmp(a, b);
}

}  // namespace gauntlet
