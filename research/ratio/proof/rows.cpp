#include "rows.hpp"

#include <algorithm>

namespace gauntlet::bounding::written {
namespace {

bool narrow_by_all(Cone& cone, const std::vector<Halfspace>& halves) {
  return std::ranges::all_of(halves, [&](const Halfspace& half) { return cone.narrow(half); });
}

}  // namespace

std::vector<Passage> passages(const Rows& from, const Effect& effect, const Rows& to) {
  std::vector<Passage> all;
  for (const Action& action : effect) {
    Cone guarded(action.dimension());
    if (!narrow_by_all(guarded, action.guard)) continue;
    for (std::size_t i = 0; i < from.size(); ++i) {
      Cone before = guarded;
      if (!narrow_by_all(before, from[i].conditions)) continue;
      for (std::size_t j = 0; j < to.size(); ++j) {
        Cone cone = before;
        const auto narrow = [&](const Halfspace& half) {
          return cone.narrow(
              {pulled_back(half.normal, action.map, action.dimension()), half.strict});
        };
        if (std::ranges::all_of(to[j].conditions, narrow))
          all.push_back({&action, i, j, std::move(cone)});
      }
    }
  }
  return all;
}

Vector rise_of(const Action& action, const Number& ratio) {
  return plus_multiple(action.optimum_gain, -ratio, action.player_gain);
}

Number shortfall(const Rows& from, const Effect& effect, const Rows& to, const Number& ratio) {
  Number worst;
  for (const auto& [action, i, j, cone] : passages(from, effect, to)) {
    const std::optional<Vector>& before = from[i].bound;
    if (!before) continue;
    const std::optional<Vector>& after = to[j].bound;
    if (!after) return ratio;
    const Vector excess = plus_multiple(plus_multiple(rise_of(*action, ratio), 1, *before), -1,
                                        pulled_back(*after, action->map, action->dimension()));
    for (const Cone::Ray& ray : cone.rays())
      worst = max(worst, dot(excess, ray.point) / *std::ranges::max_element(ray.point));
  }
  return worst;
}

Rows without_condition(const Rows& rows, std::size_t row, std::size_t condition) {
  const std::vector<Halfspace>& way = rows[row].conditions;
  Rows fewer;
  for (Row other : rows) {
    const auto shared =
        static_cast<std::size_t>(std::ranges::mismatch(way, other.conditions).in1 - way.begin());
    if (shared == condition) continue;
    if (shared > condition)
      other.conditions.erase(other.conditions.begin() + static_cast<std::ptrdiff_t>(condition));
    fewer.push_back(std::move(other));
  }
  return fewer;
}

Cone cone_of(const Row& row) {
  Cone cone(row.conditions.at(0).normal.size());
  narrow_by_all(cone, row.conditions);
  return cone;
}

int envelope_sign(const Rows& rows) {
  if (rows.size() == 1 || count_bounds(rows) < rows.size()) return 0;
  for (const int sign : {1, -1}) {
    const auto is_outermost = [&](const Row& row) {
      const Cone cone = cone_of(row);
      return std::ranges::all_of(rows, [&](const Row& other) {
        const Vector more = plus_multiple(row.bound.value(), -1, other.bound.value());
        return cone.side_of({scaled(more, sign), false}) == Cone::kInside;
      });
    };
    if (std::ranges::all_of(rows, is_outermost)) return sign;
  }
  return 0;
}

std::size_t count_bounds(const Rows& rows) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < rows.size(); ++i)
    count += rows[i].bound && (i == 0 || !rows[i].shares_band_with(rows[i - 1])) ? 1 : 0;
  return count;
}

}  // namespace gauntlet::bounding::written
