#include "partition.hpp"

#include <algorithm>
#include <numeric>

#include <boost/graph/breadth_first_search.hpp>

#include <gauntlet/research/ratio/digraph.hpp>

namespace gauntlet::bounding {

Floats as_floats(const Vector& exact, double size) {
  Floats floats;
  floats.reserve(exact.size());
  for (const Number& entry : exact) floats.push_back(entry.to_double() / size);
  return floats;
}

double float_dot(const Floats& a, const Floats& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

Partition::Partition(const GameGraph& graph) : graph_(&graph) {
  for (const std::size_t weights : graph.weights()) {
    cells.push_back({cells.size()});
    cells.back().potential.resize(weights);
  }
  for (std::size_t edge = 0; edge < graph.edges().size(); ++edge) {
    const Action& action = graph.action(edge);
    Piece piece{edge, graph.edges()[edge].from, graph.edges()[edge].to, Cone(action.dimension())};
    if (!std::ranges::all_of(action.guard,
                             [&](const Halfspace& half) { return piece.cone.narrow(half); }))
      continue;
    pieces.push_back(std::move(piece));
  }
  keep_reached();
}

std::size_t Partition::count_reached() const {
  return static_cast<std::size_t>(std::ranges::count(cells, true, &Cell::reached)) - 1;
}

std::size_t Partition::count_corners() const {
  std::size_t corners = 0;
  for (const Piece& piece : pieces) corners += piece.corners.size();
  return corners;
}

void Partition::set_corners(Piece& piece) const {
  const Action& action = graph_->action(piece.edge);
  for (const Cone::Ray& ray : piece.cone.rays()) {
    const double size = std::ranges::max_element(ray.point)->to_double();
    Corner corner{as_floats(ray.point, size), as_floats(image(action.map, ray.point), size)};
    for (const double unknown : std::span(corner.before).subspan(action.weights))
      corner.brought += unknown;
    corner.before.resize(action.weights);
    corner.player_gain = dot(action.player_gain, ray.point).to_double() / size;
    corner.optimum_gain = dot(action.optimum_gain, ray.point).to_double() / size;
    piece.corners.push_back(std::move(corner));
  }
}

void Partition::split(Piece piece, std::vector<Piece>& parts) const {
  const bool at_source = cells[piece.from].cut.has_value();
  const Cell& cell = cells[at_source ? piece.from : piece.to];
  if (!cell.cut) return parts.push_back(std::move(piece));
  const Action& action = graph_->action(piece.edge);
  Halfspace half = *cell.cut;
  if (!at_source) half.normal = pulled_back(half.normal, action.map, action.dimension());

  const Cone::Side side = piece.cone.side_of(half);
  std::size_t& end = at_source ? piece.from : piece.to;
  if (side == Cone::kBoth) {
    end = cell.inside + 1;
    Piece outer{piece.edge, piece.from, piece.to, piece.cone};
    outer.cone.narrow(half.complement());
    split(std::move(outer), parts);
    piece.cone.narrow(half);
    piece.corners.clear();
  }
  end = cell.inside + (side == Cone::kOutside ? 1 : 0);
  split(std::move(piece), parts);
}

void Partition::cut(const Cuts& cuts) {
  for (const auto& [whole, half] : cuts) {
    std::size_t index = whole;
    while (cells[index].cut) index = cells[index].inside;
    Cell part = cells[index];
    ++part.depth;
    cells[index].cut = half;
    cells[index].inside = cells.size();
    cells.insert(cells.end(), 2, part);
  }
  std::vector<Piece> finer;
  finer.reserve(pieces.size() + pieces.size() / 4);
  for (Piece& piece : pieces) split(std::move(piece), finer);
  pieces = std::move(finer);
  keep_reached();
}

void Partition::keep_reached() {
  Arcs<std::size_t> arcs;
  for (const Piece& piece : pieces) arcs.add(piece.from, piece.to, piece.edge);
  std::vector<boost::default_color_type> colors(cells.size());
  breadth_first_search(arcs.graph(cells.size()), GameGraph::kOutside,
                       boost::color_map(colors.data()));
  for (std::size_t cell = 0; cell < cells.size(); ++cell)
    cells[cell].reached = colors[cell] != boost::white_color;
  std::erase_if(pieces, [&](const Piece& piece) { return !cells[piece.from].reached; });
  for (Piece& piece : pieces) {
    if (piece.corners.empty()) set_corners(piece);
  }
}

}  // namespace gauntlet::bounding
