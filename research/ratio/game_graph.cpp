#include "game_graph.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>

#include <boost/graph/breadth_first_search.hpp>

#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding {
namespace {

constexpr std::size_t kBitsInWord = 64;

template <class Item>
void sort_without_repeats(std::vector<Item>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

Digraph<Move> graph_of_waits(const Arena& arena) {
  Arcs<Move> arcs;
  for (std::size_t position = 0; position < arena.moves.size(); ++position) {
    for (const Move& move : arena.moves[position]) {
      if (!move.asks_player()) arcs.add(position, move.target, move);
    }
  }
  return arcs.graph(arena.moves.size());
}

}  // namespace

GameGraph::GameGraph(const Machine& machine, const Arena& arena,
                     std::size_t most_classes_to_compare)
    : machine_(machine), arena_(arena), effects_(machine, arena), waits_(graph_of_waits(arena)) {
  name_effects();
  merge_equal_positions();
  if (classes() <= most_classes_to_compare) compare_classes();
  keep_strongest_edges();
}

std::vector<std::vector<Step>> GameGraph::waits_from(std::size_t position) const {
  // Few positions are reached, so only those are coloured.
  std::map<std::size_t, boost::default_color_type> colors;
  std::map<std::size_t, Digraph<Move>::edge_descriptor> came_by;
  std::vector<std::vector<Step>> waits(1);
  boost::queue<std::size_t> queue;
  breadth_first_visit(waits_, position, queue,
                      make_bfs_visitor(record_edge_predecessors(
                          boost::make_assoc_property_map(came_by), boost::on_tree_edge())),
                      boost::make_assoc_property_map(colors));
  for (const auto& [reached, last] : came_by) {
    std::vector<Step>& wait = waits.emplace_back();
    for (std::size_t at = reached; at != position; at = wait.back().from)
      wait.push_back({source(came_by.at(at), waits_), waits_[came_by.at(at)]});
    std::ranges::reverse(wait);
  }
  std::ranges::stable_sort(waits, {}, &std::vector<Step>::size);
  return waits;
}

// The outside counts as one more position, after the arena's.
void GameGraph::name_effects() {
  const std::size_t outside = arena_.positions.size();
  std::vector<std::vector<Choice>> at_once(outside);
  effect_of_move_.resize(outside);
  for (std::size_t position = 0; position < outside; ++position) {
    throw_if_interrupted();
    for (const Move& move : arena_.moves[position]) {
      std::size_t& effect = effect_of_move_[position].emplace_back();
      if (!move.asks_player()) continue;
      effect = effects_.of_move(position, move);
      at_once[position].emplace_back(effect, move.target);
    }
    if (const auto end = effects_.of_end(position)) at_once[position].emplace_back(*end, outside);
  }
  choices_of_position_.resize(outside + 1);
  for (std::size_t position = 0; position < outside; ++position) {
    std::vector<Choice>& choices = choices_of_position_[position];
    for (const std::vector<Step>& wait : waits_from(position)) {
      const auto& more = at_once[wait.empty() ? position : wait.back().move.target];
      choices.insert(choices.end(), more.begin(), more.end());
    }
  }
}

void GameGraph::merge_equal_positions() {
  class_of_position_.assign(choices_of_position_.size(), 0);
  for (std::size_t classes = 0; classes == 0 || classes != choices_of_class_.size();) {
    throw_if_interrupted();
    classes = choices_of_class_.size();
    choices_of_class_.clear();
    std::map<std::vector<Choice>, std::size_t> indexes;
    std::vector<std::size_t> finer;
    for (std::vector<Choice> choices : choices_of_position_) {
      for (Choice& choice : choices) choice.second = class_of_position_[choice.second];
      sort_without_repeats(choices);
      const auto [known, is_new] = indexes.try_emplace(choices, indexes.size());
      if (is_new) choices_of_class_.push_back(std::move(choices));
      finer.push_back(known->second);
    }
    // Classes are numbered in order of appearance, so the last round changes no number.
    class_of_position_ = std::move(finer);
  }
}

void GameGraph::compare_classes() {
  const std::size_t classes = choices_of_class_.size();
  const std::size_t words = classes / kBitsInWord + 1;
  std::vector<std::vector<std::pair<std::size_t, std::size_t>>> with_action(effects_.size());
  std::vector<std::map<std::size_t, std::vector<std::size_t>>> sources_by_action(classes);
  for (std::size_t from = 0; from < classes; ++from) {
    for (const auto& [action, to] : choices_of_class_[from]) {
      with_action[action].emplace_back(from, to);
      sources_by_action[to][action].push_back(from);
    }
  }
  stronger_than_.assign(classes, std::vector(words, ~std::uint64_t{0}));
  std::set<std::size_t, std::greater<>> changed;
  for (std::size_t to = 0; to < classes; ++to) changed.insert(to);
  while (!changed.empty()) {
    throw_if_interrupted();
    const std::set<std::size_t, std::greater<>> sweep = std::exchange(changed, {});
    for (const std::size_t to : sweep) {
      changed.erase(to);
      for (const auto& [action, sources] : sources_by_action[to]) {
        std::vector<std::uint64_t> can_match(words);
        for (const auto& [rival, rivals_to] : with_action[action]) {
          if (simulates(rivals_to, to))
            can_match[rival / kBitsInWord] |= std::uint64_t{1} << rival % kBitsInWord;
        }
        for (const std::size_t from : sources) {
          std::uint64_t lost = 0;
          for (std::size_t word = 0; word < words; ++word) {
            lost |= stronger_than_[from][word] & ~can_match[word];
            stronger_than_[from][word] &= can_match[word];
          }
          if (lost != 0) changed.insert(from);
        }
      }
    }
  }
}

bool GameGraph::simulates(std::size_t stronger, std::size_t weaker) const {
  if (stronger_than_.empty()) return stronger == weaker;
  return (stronger_than_[weaker][stronger / kBitsInWord] >> stronger % kBitsInWord & 1U) != 0;
}

void GameGraph::keep_strongest_edges() {
  const std::size_t outside = class_of_position_.back();
  std::vector<std::size_t> weights_of_class(choices_of_class_.size());
  for (std::size_t position = 0; position < arena_.positions.size(); ++position) {
    weights_of_class[class_of_position_[position]] = effects_.weights_at(position);
  }
  std::map<std::size_t, std::size_t> node_of_class{{outside, kOutside}};
  class_of_node_ = {outside};
  const auto node_for = [&](std::size_t wanted) {
    if (const auto known = node_of_class.find(wanted); known != node_of_class.end())
      return known->second;
    const auto same = std::ranges::find_if(class_of_node_, [&](std::size_t other) {
      return simulates(other, wanted) && simulates(wanted, other);
    });
    const auto node = static_cast<std::size_t>(same - class_of_node_.begin());
    if (same == class_of_node_.end()) class_of_node_.push_back(wanted);
    return node_of_class[wanted] = node;
  };

  first_edge_of_node_ = {0};
  edges_.push_back({kOutside, Effects::kStart, node_for(class_of_position_[0])});
  for (std::size_t node = 1; node < class_of_node_.size(); ++node) {
    first_edge_of_node_.push_back(edges_.size());
    const std::vector<Choice>& choices = choices_of_class_[class_of_node_[node]];
    for (const Choice& choice : choices) {
      const auto is_better = [&](const Choice& other) {
        return other.first == choice.first && simulates(other.second, choice.second) &&
               (other < choice || !simulates(choice.second, other.second));
      };
      if (std::ranges::any_of(choices, is_better)) continue;
      for (std::size_t i = 0; i < effects_[choice.first].size(); ++i)
        edges_.push_back({node, choice.first, node_for(choice.second), i});
    }
  }
  first_edge_of_node_.push_back(edges_.size());
  for (const std::size_t node_class : class_of_node_)
    weights_.push_back(weights_of_class[node_class]);
}

const SymbolicState& GameGraph::position_of(std::size_t node) const {
  const auto position = std::ranges::find(class_of_position_, class_of_node_[node]);
  return arena_.positions.at(position - class_of_position_.begin());
}

std::vector<Step> GameGraph::moves_along(const std::vector<std::size_t>& path) const {
  std::vector<Step> steps;
  const auto follow = [&](const Edge& edge) {
    const std::size_t position = steps.empty() ? 0 : steps.back().move.target;
    for (const std::vector<Step>& wait : waits_from(position)) {
      const std::size_t from = wait.empty() ? position : wait.back().move.target;
      for (std::size_t i = 0; i < arena_.moves[from].size(); ++i) {
        const Move& move = arena_.moves[from][i];
        if (effect_of_move_[from][i] != edge.effect ||
            !simulates(class_of_position_[move.target], class_of_node_[edge.to]))
          continue;
        steps.insert(steps.end(), wait.begin(), wait.end());
        return steps.push_back({from, move});
      }
    }
    throw std::logic_error("an edge of the game stands for no move");
  };
  for (const std::size_t edge : std::span(path).subspan(1)) follow(edges_[edge]);
  return steps;
}

std::vector<GameGraph::Covered> GameGraph::cover() const {
  std::vector<Covered> all;
  std::vector<std::vector<std::size_t>> entries_of(arena_.positions.size());
  const auto entry_for = [&](std::size_t position, const std::vector<std::size_t>& nodes) {
    for (const std::size_t entry : entries_of[position]) {
      if (std::ranges::count(nodes, all[entry].node) > 0) return entry;
    }
    entries_of[position].push_back(all.size());
    all.push_back({position, nodes.at(0), {}});
    return all.size() - 1;
  };
  entry_for(0, {edges_[0].to});
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile
  for (std::size_t entry = 0; entry < all.size(); ++entry) {
    const std::size_t position = all[entry].position;
    const std::size_t node = all[entry].node;
    for (std::size_t i = 0; i < arena_.moves[position].size(); ++i) {
      const Move& move = arena_.moves[position][i];
      std::vector<std::size_t> nodes;
      if (!move.asks_player()) nodes.push_back(node);
      for (std::size_t e = first_edge_of_node_[node]; e < first_edge_of_node_[node + 1]; ++e) {
        if (edges_[e].effect == effect_of_move_[position][i] &&
            simulates(class_of_node_[edges_[e].to], class_of_position_[move.target])) {
          nodes.push_back(edges_[e].to);
        }
      }
      const std::size_t next = entry_for(move.target, nodes);
      all[entry].next.push_back(next);
    }
  }
  return all;
}

}  // namespace gauntlet::bounding
