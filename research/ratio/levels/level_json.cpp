#include "level_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gauntlet/research/ratio/certificate.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {
namespace {

std::string pattern_json(const Levels& levels) {
  const auto show = [](int level) {
    return level == kLevelOfZero ? "null" : std::to_string(level);
  };
  return "[" + join(levels, show, ",") + "]";
}

std::string values_json(const Vector& values) {
  return "[" +
         join(
             values, [](const Number& x) { return '"' + x.str() + '"'; }, ",") +
         "]";
}

std::string members_of_shift(const Shift& shift) {
  return fmt::format(R"("base":"{}","shifts":{})", shift.base.str(), shift.shifts);
}

std::string level_proof_json(const LevelPart& part, const LevelProgram& program,
                             std::size_t index) {
  std::vector<std::vector<std::string>> patterns(part.course.graph().size());
  for (const auto& [vertex, state, potential] : part.game.value().nodes) {
    patterns[vertex].push_back(fmt::format("[{},{},{},{}]", pattern_json(state.levels), state.slot,
                                           state.shortfall, program.potential(index, potential)));
  }
  std::vector<GameGraph::Covered> cover = part.course.cover();
  std::vector<std::size_t> weights(patterns.size());
  for (GameGraph::Covered& covered : cover) {
    const std::size_t place = part.arena.positions[covered.position].place;
    // Node 0 of a game graph is the outside.
    weights[covered.node++] = part.machine.places[place].weights;
  }
  for (const auto& node : part.game->nodes)
    weights[node.vertex] = node.state.levels.size() - kFirstOfMachine;
  std::vector<std::string> potentials;
  for (std::size_t vertex = 0; vertex < patterns.size(); ++vertex) {
    potentials.push_back(fmt::format(R"({{"weights":{},"patterns":[{}]}})", weights[vertex],
                                     fmt::join(patterns[vertex], ",")));
  }
  return proof_json(part.machine, {potentials, positions_of(part.arena, cover)});
}

}  // namespace

std::string members_of_part(const TracedPart& part) {
  const auto of_copy = [](const auto& branches) {
    return fmt::format("[{}]", fmt::join(branches, ","));
  };
  return fmt::format("\"share\":\"{}\",\"shifted\":{},{}\"branches\":[{}],\n \"machine\":{}",
                     part.share.str(), part.shift.has_value(),
                     part.shift ? members_of_shift(*part.shift) + "," : "",
                     join(part.branches, of_copy, ","), machine_json(part.trace.machine));
}

std::string levels_json(std::span<const LevelPart> parts, const LevelProgram& program,
                        const Vector& values, const Vector& values_with_all_shifts) {
  std::vector<std::string> texts;
  for (const LevelPart& part : parts) {
    texts.push_back(fmt::format(
        "{{{},\n {}\"reach\":{},\"modulus\":{},\n \"proof\":{}}}", members_of_part(part.traced),
        part.traced.shift ? "" : members_of_shift(part.shift) + ",", part.rules.patterns.reach,
        part.rules.patterns.modulus, level_proof_json(part, program, texts.size())));
  }
  std::vector<std::string> bills;
  for (const auto& [bill, firsts] : program.charges()) {
    bills.push_back(fmt::format(R"({{"levels":{},"shortfall":{},"charges":[{}]}})",
                                pattern_json(bill.levels), bill.shortfall, fmt::join(firsts, ",")));
  }
  return fmt::format("{{\"depth\":{},\n \"parts\":[{}],\n \"bills\":[{}],\n \"values\":{}{}}}",
                     parts.front().rules.depth, fmt::join(texts, ",\n "), fmt::join(bills, ",\n  "),
                     values_json(values),
                     values_with_all_shifts.empty()
                         ? ""
                         : ",\n \"values_with_all_shifts\":" + values_json(values_with_all_shifts));
}

}  // namespace gauntlet::bounding
