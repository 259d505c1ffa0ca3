#include "level_program.hpp"

#include <algorithm>
#include <cmath>

#include <gauntlet/engine/number/rounding_up.hpp>

namespace gauntlet::bounding {
namespace {

// The share of the optimum that the player is sure of: 1 over the ratio.
constexpr std::size_t kSureShare = 0;

void add_terms(LevelInequality& row, std::size_t first, const Levels& levels, int sign) {
  for (std::size_t i = 0; i < levels.size(); ++i) {
    if (levels[i] != kLevelOfZero) row.terms.push_back({first + i, levels[i], sign});
  }
}

Number on_grid(double x) {
  return {std::llround(std::clamp(x, -1e6, 1e6) * kGridOfLevels), kGridOfLevels};
}

}  // namespace

LevelProgram::LevelProgram(std::span<const LevelPart> parts) {
  std::size_t variables = kSureShare + 1;
  const auto make_room = [&](std::size_t more) {
    return std::exchange(variables, variables + more);
  };
  for (const LevelPart& part : parts) {
    for (const LevelRow& row : part.game.value().rows) {
      while (!row.charged.empty() && charges_[row.bill].size() < parts.size())
        charges_[row.bill].push_back(make_room(row.charged.size()));
    }
  }
  for (const LevelPart& part : parts) {
    std::vector<std::size_t>& firsts = potentials_.emplace_back();
    for (const LevelGame::Node& node : part.game.value().nodes) {
      if (node.potential == firsts.size())
        firsts.push_back(make_room(part.rules.patterns.leaders(node.state.levels).size()));
    }
    add_game(potentials_.size() - 1, part);
  }
  add_bills(parts.front().rules);
  rows_.push_back({{{kSureShare}}, number_of({1, 1, 1})});
  folded_ = fold(rows_, variables);
  spell_out_rows();
}

std::size_t LevelProgram::number_of(const Kind& kind) {
  if (std::ranges::count(kinds_, kind) == 0) kinds_.push_back(kind);
  return std::ranges::find(kinds_, kind) - kinds_.begin();
}

void LevelProgram::add_game(std::size_t index, const LevelPart& part) {
  const LevelGame& game = part.game.value();
  const Number& step = part.rules.step;
  // The lead starts at 0, where at most the unit is kept.
  if (part.machine.has_unit) rows_.push_back({{{potential(index, 0), 0, -1}}, number_of({step})});
  std::map<std::pair<int, Number>, std::size_t> kinds;
  for (std::size_t from = 0; from < game.graph.size(); ++from) {
    throw_if_interrupted();
    for (const auto& [label, to] : game.graph[from]) {
      const LevelRow& move = game.rows[label];
      const auto [kind, is_new] = kinds.try_emplace({move.earned, move.probability});
      if (is_new) {
        const Number gain = move.probability == 0 ? 0 : move.probability * pow(step, move.earned);
        kind->second = number_of({step, gain * part.worth(false), gain * part.worth(true)});
      }
      LevelInequality row{{}, kind->second};
      add_terms(row, potential(index, from), move.before, 1);
      add_terms(row, potential(index, to), move.after, -1);
      if (!move.charged.empty()) add_terms(row, charges_.at(move.bill)[index], move.charged, 1);
      tidy(row);
      rows_.push_back(std::move(row));
    }
  }
}

void LevelProgram::add_bills(const LevelRules& rules) {
  const std::size_t kind = number_of({rules.step});
  for (const auto& [bill, firsts] : charges_) {
    const std::vector<std::size_t> leaders = rules.patterns.leaders(bill.levels);
    for (Levels ray : rules.patterns.rays(bill.levels)) {
      for (int& level : ray) level -= level == kLevelOfZero ? 0 : bill.levels[leaders.front()];
      LevelInequality row{{}, kind};
      if (ray.back() != kLevelOfZero)
        row.terms.push_back({kSureShare, ray.back() - bill.shortfall});
      for (const std::size_t first : firsts) {
        add_terms(row, first, picked(ray, leaders), -1);
        if (!rules.has_slots()) rows_.push_back({{{first, 0, -1}}, kind});
      }
      rows_.push_back(std::move(row));
    }
  }
}

void LevelProgram::spell_out_rows() {
  program_.variables = std::ranges::max(folded_) + 1;
  std::map<std::tuple<std::size_t, int, int>, Number> entries;
  for (const auto& [terms, kind] : rows_) {
    SparseForm form;
    for (const auto& [variable, level, sign] : terms) {
      const auto [entry, is_new] = entries.try_emplace({kind, level, sign});
      if (is_new) entry->second = sign * pow(kinds_[kind].step, level);
      if (!form.try_emplace(variable, entry->second).second) form[variable] += entry->second;
    }
    program_.add_row(form, 0);
  }
}

FloatProgram LevelProgram::in_floats() const {
  FloatProgram floats;
  floats.goal.resize(program_.variables);
  floats.goal[kSureShare] = 1;
  for (const ExactProgram::Row& row : program_.rows) {
    for (const auto& [variable, entry] : row.terms) floats.add(variable, entry.to_double());
    floats.end_row(row.bound.to_double());
  }
  return floats;
}

std::optional<LevelProgram::Solution> LevelProgram::solve(bool with_all_shifts) {
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const Kind& kind = kinds_[rows_[row].kind];
    program_.rows[row].bound = with_all_shifts ? kind.bound_with_all_shifts : kind.bound;
  }
  const std::optional<FloatSolution> floats = solve_in_floats(in_floats(), basis_);
  if (!floats || floats->values[kSureShare] < kLeastSureShare) return std::nullopt;
  basis_ = floats->basis;

  // A little is given away, so that most values can stay short decimals.
  constexpr double kKept = 1 - kGivenAway;
  const Number ratio =
      Number::parse(decimal_above(1 / on_grid(floats->values[kSureShare] * kKept * kKept)));
  Vector guess;
  for (const double value : floats->values) guess.push_back(on_grid(value * kKept));
  guess[kSureShare] = 1 / ratio;
  ExactProgram fixed = program_;
  fixed.add_row({{kSureShare, -1}}, -1 / ratio);
  const std::optional<Vector> values = solve_exactly(fixed, std::move(guess));
  if (!values) return std::nullopt;
  Solution solution{ratio, {}};
  for (const std::size_t variable : folded_) solution.values.push_back((*values)[variable]);
  return solution;
}

}  // namespace gauntlet::bounding
