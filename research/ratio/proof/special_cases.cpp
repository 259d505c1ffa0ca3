#include "special_cases.hpp"

#include <algorithm>
#include <numeric>

namespace gauntlet::bounding::written {
namespace {

// The same numbers in the same order for any two states that differ only in what coincides.
std::vector<Place::Remembered> named_numbers(const Machine& machine, const Place& place) {
  std::vector<Place::Remembered> numbers;
  if (machine.has_unit) numbers.push_back({"", unit_vector(place.weights, 0)});
  for (std::size_t branch = 0; branch < place.running.size(); ++branch) {
    const auto& held = place.running[branch];
    if (!held) continue;
    numbers.push_back({std::to_string(branch), unit_vector(place.weights, held->weight)});
    numbers.push_back({std::to_string(branch), {}, held->deadline});
  }
  numbers.insert(numbers.end(), place.remembered.begin(), place.remembered.end());
  return numbers;
}

Matrix composed(const Matrix& after, const Matrix& before, std::size_t size) {
  Matrix map;
  for (const Vector& row : after) map.push_back(pulled_back(row, before, size));
  return map;
}

// The leaf that gives the general state's numbers.
Leaf generalised(Leaf leaf, const Embedding& embedding, std::size_t size) {
  const std::vector<std::size_t> times = std::exchange(leaf.times, {});
  for (const std::size_t clock : std::span(embedding.clocks).subspan(kFirstKept))
    leaf.times.push_back(times[clock - kFirstKept]);
  leaf.weights = composed(embedding.weights, leaf.weights, size);
  return leaf;
}

// Those within whose intervals an offer is known to lie.
std::vector<bool> branches_around(const Machine& machine, std::size_t place, const Move& move) {
  std::vector<bool> around;
  if (place == kNowhere) return around;
  for (const auto& held : machine.places[place].running)
    around.push_back(held && (move.inside >> held->deadline & 1U) != 0);
  return around;
}

class Specialisation {
 public:
  Specialisation(OpenGame& traced, const Machine& general, const Table& table)
      : game_(traced), machine_(traced.machine()), general_(general), table_(table) {}

  std::optional<Table> run() {
    result_ = {table_.ratio, {game_.nowhere()}};
    origins_.push_back(0);
    for (std::size_t index = 0; index < origins_.size(); ++index) {
      const Situation here = result_.situations[index];
      if (here.transitions == nullptr) return std::nullopt;
      for (const Transition& transition : *here.transitions) {
        const auto target = target_of(here, table_.situations[origins_[index]], transition);
        if (!target) return std::nullopt;
        const std::size_t number = *target == 0 ? 0 : number_of(transition.stage.place, *target);
        if (number == kNowhere) return std::nullopt;
        result_.situations[index].targets.push_back(number);
      }
    }
    return std::move(result_);
  }

 private:
  std::size_t number_of(std::size_t place, std::size_t origin) {
    const auto [known, is_new] = numbers_.try_emplace({place, origin}, origins_.size());
    if (!is_new) return known->second;
    const Situation& model = table_.situations[origin];
    const std::optional<Embedding> embedding = embedding_of(machine_, place, model.stage.place);
    if (!embedding) return kNowhere;
    std::vector<TimeLimit> limits = limits_of(model.zone);
    for (TimeLimit& one : limits)
      one = {embedding->clocks[one.early], embedding->clocks[one.late], one.limit};
    const std::size_t weights = machine_.places[place].weights;
    const Stage stage{place, weights};
    const Zone zone = within_limits(given_times(machine_, stage), limits);
    Rows rows = *model.rows;
    for (Row& row : rows) {
      for (Halfspace& half : row.conditions)
        half.normal = pulled_back(half.normal, embedding->weights, weights);
      if (row.bound) row.bound = pulled_back(*row.bound, embedding->weights, weights);
    }
    origins_.push_back(origin);
    result_.situations.push_back(
        {stage, zone, game_.keep(std::move(rows)), game_.transitions(stage, zone)});
    return known->second;
  }

  // That of the model's transitions which can happen with this one. They must all agree with it.
  [[nodiscard]] std::optional<std::size_t> target_of(const Situation& here, const Situation& model,
                                                     const Transition& transition) const {
    std::optional<std::size_t> target;
    for (std::size_t i = 0; i < model.targets.size(); ++i) {
      const Transition& other = (*model.transitions)[i];
      const Move& move = other.move;
      if (!are_of_one_kind(move, transition.move) ||
          branches_around(machine_, here.stage.place, transition.move) !=
              branches_around(machine_, model.stage.place, move) ||
          (other.stage.place == kNowhere) != (transition.stage.place == kNowhere))
        continue;
      if (here.stage.place == model.stage.place) {
        if (move.leaf == transition.move.leaf) return model.targets[i];
      } else if (other.stage.place == kNowhere || !move.asks_player()) {
        return model.targets[i];
      } else if (can_coincide(here, transition, model.stage.place, other)) {
        if (!answers_alike(here.stage.place, transition, model.stage.place, other))
          return std::nullopt;
        target = model.targets[i];
      }
    }
    return target;
  }

  // With what an event brings.
  [[nodiscard]] Matrix weights_of(std::size_t special, std::size_t general,
                                  std::size_t brought) const {
    Matrix map = embedding_of(machine_, special, general).value().weights;
    const std::size_t weights = machine_.places[special].weights;
    for (Vector& row : map) row.resize(weights + brought);
    for (std::size_t i = 0; i < brought; ++i)
      map.push_back(unit_vector(weights + brought, weights + i));
    return map;
  }

  [[nodiscard]] bool can_coincide(const Situation& here, const Transition& transition,
                                  std::size_t general, const Transition& other) const {
    const Descent own = descent_to(machine_.places[here.stage.place], transition.move.leaf);
    const Descent model = descent_to(machine_.places[general], other.move.leaf);
    Zone zone = here.zone;
    const auto passes_tests = [&](std::size_t place, const Descent& descent) {
      const std::vector<std::size_t> clocks =
          embedding_of(machine_, here.stage.place, place).value().clocks;
      return std::ranges::all_of(descent.answers, [&](const auto& answer) {
        const Fork& fork = std::get<Fork>(machine_.places[place].nodes[answer.first]);
        const auto* test = std::get_if<TimeTest>(&fork.test);
        if (test == nullptr) return true;
        const TimeTest same{clocks[test->later], clocks[test->earlier], test->gap, test->strict};
        return assume(zone, answer.second ? same : same.complement(), machine_.terms);
      });
    };
    if (own.root != model.root || !passes_tests(here.stage.place, own) ||
        !passes_tests(general, model))
      return false;
    for (const Action& action : *transition.effect) {
      const Matrix map = weights_of(here.stage.place, general, action.brought);
      for (const Action& alike : *other.effect) {
        Row both{action.guard, {}};
        for (const Halfspace& half : alike.guard)
          both.conditions.push_back(
              {pulled_back(half.normal, map, action.dimension()), half.strict});
        if (!passages({both}, {action}, {{}}).empty()) return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool answers_alike(std::size_t special, const Transition& transition,
                                   std::size_t general, const Transition& other) const {
    const Leaf& own = std::get<Leaf>(machine_.places[special].nodes[transition.move.leaf]);
    const Leaf& model = std::get<Leaf>(general_.places[general].nodes[other.move.leaf]);
    const std::optional<Embedding> next = embedding_of(machine_, own.place, model.place);
    if (!next || own.takers.bits() != model.takers.bits()) return false;
    const Action& action = transition.effect->front();
    const Leaf expected = generalised(own, *next, action.dimension());
    const std::vector<std::size_t> clocks = embedding_of(machine_, special, general).value().clocks;
    return std::ranges::equal(expected.times, model.times, {}, {},
                              [&](std::size_t clock) { return clocks[clock]; }) &&
           expected.weights == composed(model.weights, weights_of(special, general, action.brought),
                                        action.dimension());
  }

  OpenGame& game_;
  const Machine& machine_;
  const Machine& general_;
  const Table& table_;
  Table result_;
  std::vector<std::size_t> origins_;  // for each situation of the result, that of the table
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> numbers_;
};

}  // namespace

std::optional<Embedding> embedding_of(const Machine& machine, std::size_t special,
                                      std::size_t general) {
  const Place& narrow = machine.places[special];
  const Place& wide = machine.places[general];
  Embedding embedding{Matrix(wide.weights), std::vector<std::size_t>(kFirstKept + wide.times)};
  std::iota(embedding.clocks.begin(), embedding.clocks.end(), 0);
  if (special == general) {
    for (std::size_t i = 0; i < wide.weights; ++i)
      embedding.weights[i] = unit_vector(wide.weights, i);
    return embedding;
  }
  const std::vector<Place::Remembered> values = named_numbers(machine, narrow);
  const std::vector<Place::Remembered> numbers = named_numbers(machine, wide);
  const auto kind = [](const Place::Remembered& number) {
    return std::tuple(number.name, number.time.has_value(), number.offset);
  };
  if (narrow.settings != wide.settings || !std::ranges::equal(values, numbers, {}, kind, kind))
    return std::nullopt;
  std::map<std::size_t, std::size_t> times;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (const std::optional<std::size_t> time = numbers[i].time) {
      if (times.try_emplace(*time, values[i].time.value()).first->second != values[i].time)
        return std::nullopt;
      embedding.clocks[kFirstKept + *time] = kFirstKept + times[*time];
    }
    for (std::size_t weight = 0; weight < wide.weights; ++weight) {
      if (numbers[i].weights == unit_vector(wide.weights, weight))
        embedding.weights[weight] = values[i].weights;
    }
  }
  if (times.size() < wide.times || std::ranges::any_of(embedding.weights, &Vector::empty))
    return std::nullopt;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (!numbers[i].time &&
        pulled_back(numbers[i].weights, embedding.weights, narrow.weights) != values[i].weights)
      return std::nullopt;
  }
  return embedding;
}

Machine without_special_case(Machine machine, std::size_t special, std::size_t general) {
  const Embedding embedding = embedding_of(machine, special, general).value();
  for (Place& place : machine.places) {
    for (TreeNode& node : place.nodes) {
      Leaf* leaf = std::get_if<Leaf>(&node);
      if (leaf == nullptr || leaf->place != special) continue;
      *leaf = generalised(*leaf, embedding, leaf->weights.empty() ? 0 : leaf->weights[0].size());
      leaf->place = general;
    }
  }
  return machine;
}

std::optional<Table> with_special_cases(OpenGame& traced, const Machine& general,
                                        const Table& table) {
  return Specialisation(traced, general, table).run();
}

}  // namespace gauntlet::bounding::written
