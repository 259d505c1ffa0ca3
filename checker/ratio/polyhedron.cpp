#include "polyhedron.hpp"

#include <algorithm>

#include <gauntlet/checker/checker.hpp>

namespace gauntlet::checker {
namespace {

constexpr std::size_t kMostRays = 2000;

void spend_on(const mpz_class& a, const mpz_class& b) {
  spend_work(2 + mpz_size(a.get_mpz_t()) * mpz_size(b.get_mpz_t()));
}

mpz_class whole_value(const Wholes& form, const Wholes& point) {
  mpz_class sum;
  for (std::size_t i = 0; i < std::min(form.size(), point.size()); ++i) {
    spend_on(form[i], point[i]);
    mpz_addmul(sum.get_mpz_t(), form[i].get_mpz_t(), point[i].get_mpz_t());
  }
  return sum;
}

// Where a form with these values at the two points vanishes between them.
Wholes zero_between(const Wholes& above, const mpz_class& height, const Wholes& below,
                    const mpz_class& depth) {
  Wholes point;
  mpz_class common;
  for (std::size_t i = 0; i < above.size(); ++i) {
    point.emplace_back(height * below[i] - depth * above[i]);
    spend_on(point.back(), point.back());
    common = gcd(common, point.back());
  }
  for (mpz_class& entry : point) entry /= common;
  return point;
}

}  // namespace

Wholes cleared(const Form& form) {
  mpz_class common = 1;
  for (const Fraction& entry : form) {
    spend_on(common, entry.value().get_den());
    common = lcm(common, entry.value().get_den());
  }
  Wholes wholes;
  for (const Fraction& entry : form)
    wholes.emplace_back(common / entry.value().get_den() * entry.value().get_num());
  return wholes;
}

Polyhedron::Polyhedron(std::size_t weights) : conditions_(weights) {
  for (std::size_t i = 0; i < weights; ++i) {
    Ray& ray = rays_.emplace_back(Ray{Wholes(weights), {}});
    ray.point[i] = 1;
    for (std::size_t other = 0; other < weights; ++other) ray.with_equality[other] = other != i;
  }
}

bool Polyhedron::keeps_nonnegative(const Wholes& form) const {
  return std::ranges::all_of(rays_,
                             [&](const Ray& ray) { return whole_value(form, ray.point) >= 0; });
}

// Two rays span an edge unless a third meets with equality all that both do.
std::vector<Polyhedron::Ray> Polyhedron::crossings(const Wholes& values) const {
  std::vector<Ray> found;
  for (std::size_t a = 0; a < rays_.size(); ++a) {
    for (std::size_t b = 0; b < rays_.size(); ++b) {
      if (values[a] <= 0 || values[b] >= 0) continue;
      spend_work(rays_.size());
      const Conditions both = rays_[a].with_equality & rays_[b].with_equality;
      const auto lies_in_face = [&](const Ray& ray) { return (both & ~ray.with_equality).none(); };
      if (std::ranges::count_if(rays_, lies_in_face) > 2) continue;
      found.push_back({zero_between(rays_[a].point, values[a], rays_[b].point, values[b]),
                       Conditions(both).set(conditions_)});
      if (found.size() + rays_.size() > kMostRays)
        throw Unreadable("has a cone with more than the limit of " + std::to_string(kMostRays) +
                         " rays");
    }
  }
  return found;
}

Polyhedron Polyhedron::part(const Wholes& values, int sign, bool strict,
                            std::vector<Ray> rays) const {
  for (std::size_t i = 0; i < rays_.size(); ++i) {
    if (sgn(values[i]) == -sign) continue;
    rays.push_back(rays_[i]);
    rays.back().with_equality.set(conditions_, values[i] == 0);
  }
  Polyhedron result(0);
  result.rays_ = std::move(rays);
  result.strict_ = Conditions(strict_).set(conditions_, strict);
  result.conditions_ = conditions_ + 1;
  return result;
}

std::pair<std::optional<Polyhedron>, std::optional<Polyhedron>> Polyhedron::parted(
    const Wholes& form, bool strict) && {
  Wholes values;
  bool yes = false;
  bool no = false;
  // The sum of the rays at which the form vanishes lies in the set, unless they all fail one and
  // the same strict condition.
  Conditions failed_by_all = strict_;
  for (const Ray& ray : rays_) {
    const int sign = sgn(values.emplace_back(whole_value(form, ray.point)));
    yes = yes || sign > 0;
    no = no || sign < 0;
    if (sign == 0) failed_by_all &= ray.with_equality;
  }
  if (failed_by_all.none()) (strict ? no : yes) = true;
  if (!no) return {std::move(*this), std::nullopt};
  if (!yes) return {std::nullopt, std::move(*this)};
  if (conditions_ >= strict_.size()) throw Unreadable("has a cone with too many conditions");
  const std::vector<Ray> shared = crossings(values);
  return {part(values, 1, strict, shared), part(values, -1, !strict, shared)};
}

}  // namespace gauntlet::checker
