#include "cones.hpp"

#include <map>

namespace gauntlet::checker {

// Goes through each cell before the step, and within it through each cell after.
class Cones::StepCheck {
 public:
  StepCheck(const Tree& from, const WeightStep& step, const Tree& to)
      : from_(from), step_(step), to_(to) {}

  void run() {
    std::optional<Polyhedron> applies(step_.size);
    for (const auto& [form, strict] : step_.conditions) {
      applies = std::move(*applies).parted(cleared(form), strict).first;
      if (!applies) return;
    }
    for (const Form& weight : step_.next_weights) {
      if (!applies->keeps_nonnegative(cleared(weight))) throw Fault("makes a weight negative");
    }
    descend_before(0, std::move(*applies));
  }

 private:
  void descend_before(std::size_t index, Polyhedron part) {
    const Cell& cell = from_.cells[index];
    if (!cell.form) return;
    if (cell.yes == 0) {
      Form needed = step_.rise;
      for (std::size_t i = 0; i < cell.form->size(); ++i) needed[i] = needed[i] + (*cell.form)[i];
      return descend_after(0, std::move(part), needed, index);
    }
    auto [yes, no] = std::move(part).parted(cleared(*cell.form), cell.strict);
    if (yes) descend_before(cell.yes, std::move(*yes));
    if (no) descend_before(cell.no, std::move(*no));
  }

  void descend_after(std::size_t index, Polyhedron part, const Form& needed, std::size_t source) {
    const Cell& cell = to_.cells[index];
    const auto fail = [&](const char* how) {
      throw Fault("leads from cone " + std::to_string(source) + " to cone " +
                  std::to_string(index) + how);
    };
    if (!cell.form) return fail(", which has no bound");
    const auto& [form, wholes] = in_old_weights(index, *cell.form);
    if (cell.yes == 0) {
      Form room = form;
      for (std::size_t i = 0; i < room.size(); ++i) room[i] = room[i] - needed[i];
      if (!part.keeps_nonnegative(cleared(room))) fail(", and the lead can then exceed its bound");
      return;
    }
    auto [yes, no] = std::move(part).parted(wholes, cell.strict);
    if (yes) descend_after(cell.yes, std::move(*yes), needed, source);
    if (no) descend_after(cell.no, std::move(*no), needed, source);
  }

  const std::pair<Form, Wholes>& in_old_weights(std::size_t index, const Form& form) {
    const auto [known, is_new] = composed_.try_emplace(index, Form(step_.size), Wholes());
    auto& [sum, wholes] = known->second;
    if (!is_new) return known->second;
    for (std::size_t row = 0; row < form.size(); ++row) {
      for (std::size_t i = 0; i < sum.size(); ++i) {
        const Fraction& entry = step_.next_weights[row][i];
        if (sgn(entry.value()) != 0) sum[i] = sum[i] + form[row] * entry;
      }
    }
    wholes = cleared(sum);
    return known->second;
  }

  const Tree& from_;
  const WeightStep& step_;
  const Tree& to_;
  std::map<std::size_t, std::pair<Form, Wholes>> composed_;
};

Cones::Cones(const Field& field) {
  for (const Field& entry : field.items()) {
    Tree& tree = trees_.emplace_back(Tree{read_size(entry["weights"], kMostWeights), {}});
    const List cells = entry["cells"].items();
    if (cells.empty()) entry["cells"].fail("is empty");
    Forest forest(cells.size(), 1);
    for (const Field& cell : cells) {
      const std::size_t index = tree.cells.size();
      if (!forest.root_of(index)) cell.fail("hangs from no fork");
      if (cell.is_null()) {
        tree.cells.emplace_back();
      } else if (cell.has("lead")) {
        tree.cells.push_back({read_form(cell["lead"], tree.weights)});
        ++cells_;
      } else {
        tree.cells.push_back({read_form(cell["form"], tree.weights), cell["strict"].flag(),
                              forest.adopt(cell["yes"], index), forest.adopt(cell["no"], index)});
      }
    }
  }
}

std::optional<std::string> Cones::fault_in(std::optional<std::size_t> from, const WeightStep& step,
                                           std::optional<std::size_t> to) {
  if (!checked_.emplace(from, to, step).second) return std::nullopt;
  const Tree zero{0, {Cell{Form()}}};
  try {
    StepCheck(from ? trees_[*from] : zero, step, to ? trees_[*to] : zero).run();
  } catch (const Fault& fault) {
    return fault.what();
  }
  return std::nullopt;
}

}  // namespace gauntlet::checker
