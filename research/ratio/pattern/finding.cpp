// Walks along the worst flow suggest blocks, factors and endings. Any short way to a block may be
// its opening.
#include "finding.hpp"

#include <algorithm>
#include <set>

#include <gauntlet/engine/referee.hpp>
#include <gauntlet/research/ratio/pattern/outline.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/research/ratio/witness/witness.hpp>

namespace gauntlet::bounding::patterns {
namespace {

// The first fraction that its continued fraction brings very near, if that is short.
std::optional<Number> simple_factor(const Number& measured) {
  std::pair<Number, Number> before{1, 0};
  std::pair<Number, Number> now{floor(measured), 1};
  for (Number rest = measured - now.first; now.second <= kLargestDenominator; rest -= floor(rest)) {
    const Number fraction = now.first / now.second;
    if (max(fraction - measured, measured - fraction) * kLargestDenominator * 100 < measured)
      return fraction;
    rest = 1 / rest;
    before = std::exchange(
        now, {floor(rest) * now.first + before.first, floor(rest) * now.second + before.second});
  }
  return std::nullopt;
}

void drop_needless_pieces(Pattern& pattern, const Limit& limit, const Play& play) {
  for (const auto part : {&Pattern::opening, &Pattern::block, &Pattern::ending}) {
    for (auto i = std::ssize(pattern.*part); i-- > 0;) {
      Pattern shorter = pattern;
      (shorter.*part).erase((shorter.*part).begin() + i);
      if (!shorter.unrolled(1).empty() && limit_by_playing(shorter, play) == limit)
        pattern = std::move(shorter);
    }
  }
}

class PatternSearch {
 public:
  PatternSearch(const GameGraph& graph, const Number& ratio) : graph_(graph), ratio_(ratio) {}

  void learn_from(const Walk& walk) {
    const std::optional<Witness> witness = witness_of(graph_, walk, Number(1, 1'000'000'000));
    if (!witness) return;
    const Edges& edges = walk.edges;
    std::vector<std::size_t> offers;
    for (std::size_t i = 1; i < edges.size(); ++i) {
      if (graph_.action(edges[i]).brought > 0) offers.push_back(i);
    }
    const auto part = [&](std::size_t begin, std::size_t end) {
      const std::span some = std::span(edges).subspan(begin, end - begin);
      return Edges(some.begin(), some.end());
    };
    for (std::size_t i = 0; i < offers.size(); ++i) {
      if (i < 2 * kMostOffersOfPart) add({part(0, offers[i] + 1), {}, {}});
      const Number& weight = witness->instance[i].weight;
      for (std::size_t j = i + 1; j < offers.size() && j <= i + kMostOffersOfPart; ++j) {
        if (edges[offers[i]] != edges[offers[j]] || weight == 0) continue;
        const std::optional<Number> factor = simple_factor(witness->instance[j].weight / weight);
        if (!factor || *factor < 1) continue;
        const Edges block = part(offers[i], offers[j]);
        add({{}, block, {}, *factor});
        for (std::size_t k = j; *factor > 1 && k < offers.size() && k < j + 2 * kMostOffersOfPart;
             ++k)
          add({{}, block, part(offers[j], offers[k] + 1), *factor});
        break;
      }
    }
  }

  std::string run(const Play& traced, const Play& real) {
    while (!outlines_.empty() && ++tried_ <= kMostOutlines) {
      throw_if_interrupted();
      Outline outline = outlines_.extract(outlines_.begin()).value().second;
      if (outline.opening.empty()) {
        if (can_reach(graph_, outline, ratio_)) add_openings(outline);
        continue;
      }
      std::optional<Pattern> pattern = pattern_of(graph_, outline, ratio_);
      const std::optional<Limit> limit =
          pattern ? limit_by_playing(*pattern, traced) : std::nullopt;
      if (!limit || limit->expected_gain() <= 0 ||
          limit->schedule < ratio_ * limit->expected_gain())
        continue;
      drop_needless_pieces(*pattern, *limit, traced);
      if (limit != limit_by_playing(*pattern, real)) return "";
      return in_words(*pattern, *limit,
                      rules_of(graph_.machine().terms.instance_class)->length().has_value());
    }
    return "";
  }

 private:
  void add(Outline outline) {
    const std::size_t offers = count_offers(graph_, outline.opening) +
                               count_offers(graph_, outline.block) +
                               count_offers(graph_, outline.ending);
    outlines_.emplace(offers, std::move(outline));
  }

  // The shortest ways, breadth first. Each node is passed only a few times.
  void add_openings(Outline outline) {
    const std::vector<Edge>& edges = graph_.edges();
    std::vector<Edges> ways{{0}};
    std::vector<std::size_t> visits(graph_.weights().size());
    for (std::size_t i = 0; i < ways.size(); ++i) {
      const std::size_t node = edges[ways[i].back()].to;
      if (node == GameGraph::kOutside || ++visits[node] > kOpeningsOfBlock ||
          count_offers(graph_, ways[i]) > kMostOffersOfPart)
        continue;
      outline.opening = ways[i];
      if (node == edges[outline.block[0]].from) add(outline);
      for (std::size_t edge = 1; edge < edges.size(); ++edge) {
        if (edges[edge].from == node) ways.emplace_back(outline.opening).push_back(edge);
      }
    }
  }

  const GameGraph& graph_;
  const Number& ratio_;
  std::set<std::pair<std::size_t, Outline>> outlines_;  // each after its number of offers
  std::size_t tried_ = 0;
};

}  // namespace

std::string tell_worst_case(Partition partition, const Number& ratio, const PlayerRecipe& player) {
  const GameGraph& graph = partition.graph();
  // A pattern's times do not grow with its weights, and it has no starts of jobs.
  if (graph.machine().terms.weighs_lengths() || graph.machine().terms.has_jobs()) return "";
  const std::optional<Flow> flow = find_worst_flow(partition);
  if (!flow) return "";
  PatternSearch search(graph, ratio);
  Dice dice(1);
  for (int walk = 0; walk < kWalksForPattern; ++walk)
    search.learn_from(walk_along(partition, *flow, kShrinkingForPattern, kStepsForPattern, dice));
  const auto play_on = [&](const std::function<std::unique_ptr<Player>()>& create) -> Play {
    return [&, create](const Instance& instance) -> std::optional<Score> {
      const Terms& terms = graph.machine().terms;
      if (!admits(terms, instance) ||
          (terms.positive_weights && std::ranges::count(instance, 0, &Offer::weight) > 0))
        return std::nullopt;
      return replay(*create(), instance);
    };
  };
  return search.run(play_on([&] { return player_of(graph.machine()); }),
                    play_on([&] { return player.create(); }));
}

}  // namespace gauntlet::bounding::patterns
