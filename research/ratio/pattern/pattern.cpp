#include "pattern.hpp"

#include <algorithm>

#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding::patterns {
namespace {

bool is_legal(const Instance& instance) {
  return std::ranges::is_sorted(instance, {}, &Offer::release) &&
         std::ranges::all_of(instance, [](const Offer& offer) {
           return offer.release >= 0 && offer.length > 0 && offer.weight >= 0;
         });
}

// The gains with ε left out, from what each side completes in a game with a small one.
std::optional<Limit> gains_in(const Pattern& pattern, std::size_t n, const Play& play) {
  const Instance instance = pattern.instance(n, Number(1, kEpsilonsInOne));
  const std::optional<Score> score = is_legal(instance) ? play(instance) : std::nullopt;
  if (!score) return std::nullopt;
  const std::vector<Pattern::Occurrence> pieces = pattern.unrolled(n);
  const Instance plain = pattern.instance(n, 0);
  Limit gains{0, score->probabilities, {}};
  Number free_from;
  for (const Offer& offer : instance) {
    if (!pieces[offer.id].piece->is_scheduled) continue;
    if (offer.release < std::exchange(free_from, offer.deadline)) return std::nullopt;
    gains.schedule += plain[offer.id].weight;
  }
  for (const std::vector<Start>& takes : score->takes) {
    Number& gain = gains.branches.emplace_back();
    for (std::size_t i = 0; i < takes.size(); ++i) {
      const Id id = takes[i].id;
      if (i + 1 == takes.size() || instance[id].deadline <= instance[takes[i + 1].id].release)
        gain += plain[id].weight;
    }
  }
  return gains;
}

// From what one more round adds.
std::optional<Limit> limit_at(const Pattern& pattern, std::size_t n, const Play& play) {
  const std::optional<Limit> fewer = gains_in(pattern, n, play);
  std::optional<Limit> more = fewer ? gains_in(pattern, n + 1, play) : std::nullopt;
  if (!more) return std::nullopt;
  const Number& factor = pattern.factor.plain;
  const Number scale = factor == 1 ? 1 : (factor - 1) * pow(factor, static_cast<std::int64_t>(n));
  more->schedule = (more->schedule - fewer->schedule) / scale;
  more->branches =
      math::scaled(math::plus_multiple(more->branches, -1, fewer->branches), 1 / scale);
  return more;
}

}  // namespace

std::vector<Pattern::Occurrence> Pattern::unrolled(std::size_t n) const {
  std::vector<Occurrence> all;
  const auto add = [&](const std::vector<Piece>& pieces, std::size_t round) {
    for (const Piece& piece : pieces) all.push_back({&piece, round});
  };
  add(opening, 0);
  for (std::size_t k = 0; k < n; ++k) add(block, k);
  add(ending, n);
  return all;
}

Instance Pattern::instance(std::size_t n, const Number& epsilon) const {
  Instance instance;
  for (const auto& [piece, round] : unrolled(n)) {
    const Number release = piece->release.at(round, n, epsilon);
    const Number deadline = piece->deadline.at(round, n, epsilon);
    const Number growth = pow(factor.at(epsilon), static_cast<std::int64_t>(round));
    instance.push_back({instance.size(), release, deadline, deadline - release,
                        piece->weight.at(epsilon) * growth});
  }
  return instance;
}

std::optional<Limit> limit_by_playing(const Pattern& pattern, const Play& play) {
  if (pattern.block.empty()) return gains_in(pattern, 0, play);
  const std::optional<Limit> limit = limit_at(pattern, kFewRounds, play);
  return limit && limit == limit_at(pattern, kManyRounds, play) ? limit : std::nullopt;
}

}  // namespace gauntlet::bounding::patterns
