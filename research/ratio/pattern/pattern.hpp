// A worst case as a paper gives it: an opening, a block that repeats with a factor, and an ending.
#pragma once

#include <functional>

#include <gauntlet/engine/player.hpp>
#include <gauntlet/engine/score.hpp>
#include <gauntlet/math/linear.hpp>

namespace gauntlet::bounding::patterns {

// plain + slope × ε
struct Nudged {
  Number plain;
  Number slope;

  [[nodiscard]] Number at(const Number& epsilon) const { return plain + slope * epsilon; }
  bool operator==(const Nudged&) const = default;
};

// In round k of n.
struct Instant {
  Nudged fixed;
  Nudged per_round;  // times k
  Nudged per_total;  // times n

  [[nodiscard]] Number at(std::size_t k, std::size_t n, const Number& epsilon) const {
    return fixed.at(epsilon) + k * per_round.at(epsilon) + n * per_total.at(epsilon);
  }
};

struct Piece {
  Nudged weight;
  bool is_scheduled = false;
  Instant release{};
  Instant deadline{};
};

// The block comes for k = 0 to n - 1, with its weights times factor^k. The ending has factor^n.
struct Pattern {
  std::vector<Piece> opening;
  std::vector<Piece> block;
  std::vector<Piece> ending;
  Nudged factor{1, 0};

  struct Occurrence {
    const Piece* piece;
    std::size_t round;
  };
  [[nodiscard]] std::vector<Occurrence> unrolled(std::size_t n) const;
  [[nodiscard]] Instance instance(std::size_t n, const Number& epsilon) const;
};

// Gains as ε tends to 0 and then n grows: over factor^n, or over n if the factor is 1.
struct Limit {
  Number schedule;
  std::vector<Number> probabilities;
  std::vector<Number> branches;

  [[nodiscard]] Number expected_gain() const { return math::dot(probabilities, branches); }
  bool operator==(const Limit&) const = default;
};

// Empty if the instance is outside the class.
using Play = std::function<std::optional<Score>(const Instance&)>;

// Read off games with few rounds and with many. Empty unless they agree, and the scheduled
// intervals are disjoint.
std::optional<Limit> limit_by_playing(const Pattern& pattern, const Play& play);

std::string in_words(const Pattern& pattern, const Limit& limit, bool has_one_length);

}  // namespace gauntlet::bounding::patterns
