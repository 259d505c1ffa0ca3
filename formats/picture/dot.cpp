#include <gauntlet/formats/graphviz.hpp>

#include "renderers.hpp"

namespace gauntlet::picture {

// The moves are the nodes, and the replies lead from one to the next.
std::string dot(const Scene& scene, RoundRange rounds) {
  const std::string bounds = scene.bounds.empty() ? "" : scene.bounds + "\n";
  DotGraph graph{{{"label", scene.title + "\n" + bounds + scene.result}, {"labelloc", "t"}}};
  for (std::size_t i = rounds.first - 1; i <= rounds.last; ++i) {
    const Step& step = scene.steps[i];
    const std::size_t node = graph.nodes.size();
    graph.nodes.push_back({{"label", step.name + "\n" + step.rule}, {"shape", "box"}});
    if (i < rounds.last)
      graph.edges.push_back({node, node + 1, {{"label", step.story + "\n" + step.score}}});
  }
  return graphviz(graph);
}

}  // namespace gauntlet::picture
