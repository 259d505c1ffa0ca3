#include "bound_program.hpp"

#include <algorithm>

namespace gauntlet::bounding::written {
namespace {

// The fraction with the least denominator, and then the least size, from low to high.
Number simplest_within(const Number& low, const Number& high) {
  if (low <= 0 && 0 <= high) return 0;
  if (high < 0) return -simplest_within(-high, -low);
  if (ceil(low) <= high) return ceil(low);
  const Number whole = floor(low);
  return whole + 1 / simplest_within(1 / (high - whole), 1 / (low - whole));
}

void fix_variable(ExactProgram& program, std::size_t variable, const Number& value) {
  program.add_row({{variable, 1}}, value);
  program.add_row({{variable, -1}}, -value);
}

std::optional<Vector> smallest_point(ExactProgram program) {
  program.goal.clear();
  const std::size_t variables = program.variables;
  for (std::size_t variable = 0; variable < variables; ++variable) {
    const std::size_t size = program.variables++;
    program.goal[size] = -1;
    // A negative coefficient is harder to read.
    program.add_row({{variable, 1}, {size, -1}}, 0);
    program.add_row({{variable, -3}, {size, -1}}, 0);
  }
  std::optional<Vector> point = solve_exactly(program, {});
  if (point) point->resize(variables);
  return point;
}

}  // namespace

BoundProgram::BoundProgram(OpenGame& game, const Table& table) : game_(game), table_(table) {
  std::vector<Link> links;
  for (std::size_t from = 0; from < table.situations.size(); ++from) {
    const Situation& situation = table.situations[from];
    first_.emplace_back(situation.rows->size());
    for (std::size_t i = 0; i < situation.targets.size(); ++i) {
      const std::size_t to = situation.targets[i];
      for (Passage& passage : passages(*situation.rows, *(*situation.transitions)[i].effect,
                                       *table.situations[to].rows))
        links.push_back({from, to, std::move(passage)});
    }
  }
  number_reached_rows(links);
  add_inequalities(links);
}

void BoundProgram::number_reached_rows(const std::vector<Link>& links) {
  first_[0][0] = 0;
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const auto& [from, to, passage] : links) {
      if (!first_[from][passage.from] || first_[to][passage.to]) continue;
      const Rows& rows = *table_.situations[to].rows;
      const Row& reached = rows[passage.to];
      for (std::size_t row = 0; row < rows.size(); ++row) {
        if (row == passage.to || rows[row].shares_band_with(reached))
          first_[to][row] = program_.variables;
      }
      program_.variables += reached.sum ? reached.sum->gains.size() : passage.action->map.size();
      ++rows_;
      has_grown = true;
    }
  }
}

void BoundProgram::add_inequalities(const std::vector<Link>& links) {
  // What a row's variables are the coefficients of.
  const auto values_on = [&](std::size_t situation, std::size_t row, const Vector& point) {
    const std::optional<GainSum>& sum = (*table_.situations[situation].rows)[row].sum;
    return sum ? image(sum->gains, point) : point;
  };
  std::map<SparseForm, Number> tightest;
  for (const auto& [from, to, passage] : links) {
    const std::optional<std::size_t> before = first_[from][passage.from];
    if (!before) continue;
    const std::size_t after = first_[to][passage.to].value();
    const Action& action = *passage.action;
    const Vector rise = rise_of(action, table_.ratio);
    for (const Cone::Ray& ray : passage.cone.rays()) {
      const Vector point = scaled(ray.point, 1 / *std::ranges::max_element(ray.point));
      Vector here = point;
      here.resize(action.weights);
      here = values_on(from, passage.from, here);
      const Vector next = values_on(to, passage.to, image(action.map, point));
      SparseForm form;
      for (std::size_t i = 0; i < here.size(); ++i) form[*before + i] = here[i];
      add_multiple(program_.goal, 1, form);
      for (std::size_t i = 0; i < next.size(); ++i) form[after + i] -= next[i];
      std::erase_if(form, [](const auto& term) { return term.second == 0; });
      const Number most = -dot(rise, point);
      if (form.empty() && most >= 0) continue;
      Number& known = tightest.try_emplace(std::move(form), most).first->second;
      known = min(known, most);
    }
  }
  for (const auto& [form, most] : tightest) program_.add_row(form, most);
}

std::optional<Table> BoundProgram::table_at(const std::optional<Vector>& point) const {
  if (!point) return std::nullopt;
  Table table = table_;
  for (std::size_t index = 1; index < table.situations.size(); ++index) {
    Situation& situation = table.situations[index];
    const auto weights = static_cast<std::ptrdiff_t>(situation.stage.unknowns);
    Rows rows = *situation.rows;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      auto& [conditions, bound, sum] = rows[row];
      bound.reset();
      const std::optional<std::size_t> first = first_[index][row];
      if (!first) continue;
      const auto begin = point->begin() + static_cast<std::ptrdiff_t>(*first);
      if (sum) sum->factors.assign(begin, begin + std::ssize(sum->gains));
      bound = sum ? pulled_back(sum->factors, sum->gains, situation.stage.unknowns)
                  : Vector(begin, begin + weights);
    }
    situation.rows = game_.keep(std::move(rows));
  }
  return table;
}

std::optional<Table> BoundProgram::with_largest_bounds() const {
  return table_at(solve_exactly(program_, {}));
}

void BoundProgram::ask_for_envelope(std::size_t situation, ExactProgram& program) const {
  const Rows& rows = *table_.situations[situation].rows;
  const std::vector<std::optional<std::size_t>>& first = first_[situation];
  if (rows.size() == 1 || !std::ranges::all_of(first, &std::optional<std::size_t>::has_value))
    return;
  for (const int sign : {1, -1}) {
    ExactProgram stricter = program;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const Cone cone = cone_of(rows[row]);
      for (const Cone::Ray& ray : cone.rays()) {
        for (std::size_t other = 0; other < rows.size(); ++other) {
          SparseForm form;
          for (std::size_t i = 0; i < ray.point.size(); ++i) {
            add_multiple(form, sign * ray.point[i], {{first[other].value() + i, 1}});
            add_multiple(form, -sign * ray.point[i], {{first[row].value() + i, 1}});
          }
          if (!form.empty()) stricter.add_row(form, 0);
        }
      }
    }
    if (!solve_exactly(stricter, {})) continue;
    program = std::move(stricter);
    return;
  }
}

// One coefficient after another takes the simplest value that the earlier ones leave it.
std::optional<Table> BoundProgram::with_simplest_bounds() const {
  ExactProgram program = program_;
  if (!solve_exactly(program, {})) return std::nullopt;
  for (std::size_t situation = 1; situation < first_.size(); ++situation)
    ask_for_envelope(situation, program);
  std::optional<Vector> point = smallest_point(program);
  if (!point) return std::nullopt;
  std::vector<std::size_t> open;
  for (std::size_t variable = 0; variable < program.variables; ++variable) {
    if ((*point)[variable] == 0) {
      fix_variable(program, variable, 0);
    } else {
      open.push_back(variable);
    }
  }
  const auto farthest = [&](std::size_t variable, int direction) {
    program.goal = {{variable, direction}};
    return solve_exactly(program, *point).value_or(*point);
  };
  for (const std::size_t variable : open) {
    const Number value = (*point)[variable];
    const Vector low = value == floor(value) ? *point : farthest(variable, -1);
    const Vector high = value == floor(value) ? *point : farthest(variable, 1);
    if (low[variable] < high[variable]) {
      const Number share = (simplest_within(low[variable], high[variable]) - low[variable]) /
                           (high[variable] - low[variable]);
      point = plus_multiple(scaled(low, 1 - share), share, high);
    }
    fix_variable(program, variable, (*point)[variable]);
  }
  return table_at(point);
}

}  // namespace gauntlet::bounding::written
