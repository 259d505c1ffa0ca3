#include "bands.hpp"

#include <algorithm>

#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding::written {
namespace {

// The terms whose factors have this sign, without it. Empty if there are none.
std::string tell_gains(const std::map<Vector, Number>& gains, int sign, std::string_view joint,
                       const Symbols& symbols, const Stage& stage) {
  std::vector<std::string> terms;
  for (const auto& [length, factor] : gains) {
    const Number size = factor * sign;
    // No unknown is negative, and f is 0 below 0.
    if (size <= 0 || std::ranges::none_of(length, [](const Number& x) { return x > 0; })) continue;
    terms.push_back((size == 1 ? "" : size.str() + " ") + "f( " + symbols.sum(stage, length) +
                    " )");
  }
  return join(terms, std::identity(), joint);
}

std::string or_zero(const std::string& words) { return words.empty() ? "0" : words; }

}  // namespace

std::size_t first_of_band(const Rows& rows, std::size_t row) {
  if (!rows[row].sum) return envelope_sign(rows) == 0 ? row : 0;
  while (row > 0 && rows[row - 1].shares_band_with(rows[row])) --row;
  return row;
}

Band::Band(const Rows& all, std::size_t row, const std::function<Vector(const Vector&)>& substitute)
    : envelope(all[row].sum ? 0 : envelope_sign(all)) {
  for (const Row& other : all) {
    if (envelope != 0 || &other == &all[row] || other.shares_band_with(all[row]))
      rows.push_back(other);
  }
  if (const std::optional<GainSum>& sum = all[row].sum) {
    conditions = sum->band;
    for (std::size_t i = 0; i < sum->lengths.size(); ++i)
      gains[substitute(sum->lengths[i])] += sum->factors[i];
    return;
  }
  if (envelope == 0) conditions = all[row].conditions;
  for (const Row& one : rows) {
    Vector form = substitute(one.bound.value());
    if (std::ranges::count(forms, form) == 0) forms.push_back(std::move(form));
  }
}

std::string Band::words(const Symbols& symbols, const Stage& stage) const {
  if (forms.empty()) {
    const std::string less = tell_gains(gains, -1, " - ", symbols, stage);
    return or_zero(tell_gains(gains, 1, " + ", symbols, stage)) +
           (less.empty() ? "" : " - " + less);
  }
  const std::string list = join(
      forms, [&](const Vector& form) { return symbols.sum(stage, form); }, " , ");
  return forms.size() == 1 ? list : (envelope > 0 ? "max( " : "min( ") + list + " )";
}

std::string tell_inequality(const std::string& before, const std::string& rise,
                            const std::string& after) {
  if (rise == "0") return before == after ? "" : before + " ≤ " + after;
  const std::string lead = before == "0"           ? rise
                           : rise.starts_with('-') ? before + " - " + rise.substr(1)
                                                   : before + " + " + rise;
  return lead + " ≤ " + after;
}

std::string tell_inequality(const Band& before, const Vector& rise, const Band& after,
                            const Symbols& symbols, const Stage& stage) {
  if (!before.forms.empty()) {
    return tell_inequality(before.words(symbols, stage), symbols.sum(stage, rise),
                           after.words(symbols, stage));
  }
  std::map<Vector, Number> excess = before.gains;
  for (std::size_t i = 0; i < rise.size(); ++i) excess[unit_vector(rise.size(), i)] += rise[i];
  for (const auto& [length, factor] : after.gains) excess[length] -= factor;
  const std::string less = tell_gains(excess, 1, " + ", symbols, stage);
  const std::string more = tell_gains(excess, -1, " + ", symbols, stage);
  return less == more ? "" : or_zero(less) + " ≤ " + or_zero(more);
}

}  // namespace gauntlet::bounding::written
