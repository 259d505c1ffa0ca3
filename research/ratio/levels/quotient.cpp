#include "quotient.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include <gauntlet/engine/errors.hpp>

namespace gauntlet::bounding {

Quotient::Quotient(const LabelledGraph& whole) : class_of(whole.size()) {
  for (std::size_t classes = 0; classes == 0 || classes != graph.size();) {
    throw_if_interrupted();
    classes = graph.size();
    graph.clear();
    std::map<std::vector<Arc>, std::size_t> indexes;
    std::vector<std::size_t> finer;
    for (std::vector<Arc> arcs : whole) {
      for (Arc& arc : arcs) arc.second = class_of[arc.second];
      std::ranges::sort(arcs);
      arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());
      finer.push_back(indexes.try_emplace(arcs, graph.size()).first->second);
      if (finer.back() == graph.size()) graph.push_back(std::move(arcs));
    }
    class_of = std::move(finer);
  }
}

Dominance::Dominance(const LabelledGraph& graph, std::size_t most) : stronger_than_(graph.size()) {
  const auto with_label = [&](std::size_t vertex, const Arc& arc) {
    const auto [first, last] =
        std::equal_range(graph[vertex].begin(), graph[vertex].end(), arc,
                         [](const Arc& a, const Arc& b) { return a.first < b.first; });
    return std::span(first, last);
  };
  for (std::size_t weaker = 0; weaker < graph.size(); ++weaker) {
    throw_if_interrupted();
    if (graph.size() > most) stronger_than_[weaker] = {weaker};
    for (std::size_t rival = 0; rival < graph.size() && graph.size() <= most; ++rival) {
      if (std::ranges::none_of(graph[weaker],
                               [&](const Arc& arc) { return with_label(rival, arc).empty(); }))
        stronger_than_[weaker].push_back(rival);
    }
  }
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::size_t weaker = graph.size(); weaker-- > 0;) {
      throw_if_interrupted();
      std::vector<std::size_t> rivals = stronger_than_[weaker];
      const auto falls_short = [&](std::size_t rival) {
        return std::ranges::any_of(graph[weaker], [&](const Arc& arc) {
          return std::ranges::none_of(with_label(rival, arc), [&](const Arc& its) {
            return holds(its.second, arc.second);
          });
        });
      };
      changed = std::erase_if(rivals, falls_short) > 0 || changed;
      stronger_than_[weaker] = std::move(rivals);
    }
  }
}

bool Dominance::holds(std::size_t stronger, std::size_t weaker) const {
  return std::ranges::binary_search(stronger_than_[weaker], stronger);
}

std::vector<Arc> Dominance::strongest(const std::vector<Arc>& arcs) const {
  std::set<Arc> kept;
  for (const Arc& arc : arcs) {
    const std::size_t to = arc.second;
    const auto is_better = [&](const Arc& other) {
      return other.first == arc.first && holds(other.second, to) && !holds(to, other.second);
    };
    const auto is_equal = [&](std::size_t other) { return holds(to, other); };
    if (std::ranges::none_of(arcs, is_better))
      kept.emplace(arc.first, *std::ranges::find_if(stronger_than_[to], is_equal));
  }
  return {kept.begin(), kept.end()};
}

}  // namespace gauntlet::bounding
