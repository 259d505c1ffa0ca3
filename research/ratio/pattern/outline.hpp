// From the edges of a game that repeats to its weights and times.
#pragma once

#include <gauntlet/research/ratio/game_graph.hpp>
#include <gauntlet/research/ratio/pattern/pattern.hpp>

namespace gauntlet::bounding::patterns {

using Edges = std::vector<std::size_t>;

struct Outline {
  Edges opening;  // from the start. If it is empty, the block may begin with any weights
  Edges block;
  Edges ending;
  Number factor = 1;

  auto operator<=>(const Outline&) const = default;
};

std::size_t count_offers(const GameGraph& graph, const Edges& edges);

// Whether some weights have a limit of at least this ratio, if ties may go either way.
bool can_reach(const GameGraph& graph, const Outline& outline, const Number& ratio);

// With the worst such weights. It has not been played.
std::optional<Pattern> pattern_of(const GameGraph& graph, const Outline& outline,
                                  const Number& ratio);

}  // namespace gauntlet::bounding::patterns
