#include "renaming.hpp"

#include <algorithm>

namespace gauntlet::bounding {
namespace {

class Renamer {
 public:
  Renamer(std::size_t weights, Relations relations, Algebra& algebra, const LevelFacts* levels)
      : size_(weights), relations_(relations), algebra_(algebra), levels_(levels) {
    add_to_basis(unit_vector(size_, 0), {{}, 1});
    result.weights.push_back(unit_vector(size_, 0));
  }

  void rename(Form& form) {
    if (form.is_weight()) {
      form = levels_ == nullptr ? renamed_weight(form) : renamed_levels(form);
    } else if (!form.is_constant()) {
      form = renamed_time(form);
    }
  }

  Renamed result;
  std::vector<int> residues{0};

 private:
  // A vector in echelon form, and what it is in the new variables.
  struct Known {
    Vector old;
    std::size_t pivot;
    Form renamed;
  };

  void add_to_basis(Vector old, Form renamed) {
    const auto pivot = std::ranges::find_if(old, [](const Number& entry) { return entry != 0; });
    const auto index = static_cast<std::size_t>(pivot - old.begin());
    basis_.push_back({std::move(old), index, std::move(renamed)});
  }

  Form renamed_weight(const Form& form) {
    if (const auto same = seen_.find(form); same != seen_.end()) return same->second;
    Vector rest = coefficients_of(form, size_);
    Form explained;
    for (const Known& known : basis_) {
      const Number factor = rest[known.pivot] / known.old[known.pivot];
      rest = plus_multiple(std::move(rest), -factor, known.old);
      explained = plus_multiple(std::move(explained), factor, known.renamed);
    }
    if (relations_ == Relations::kKept && is_zero(rest)) return explained;

    // No variable may be negative.
    const int sign = algebra_.is_positive(form, false) ? 1 : -1;
    Form renamed{{{{Variable::kWeight, result.weights.size()}, sign}}, 0};
    result.weights.push_back(scaled(coefficients_of(form, size_), sign));
    if (!is_zero(rest)) add_to_basis(std::move(rest), plus_multiple(renamed, -1, explained));
    seen_.emplace(form, renamed);
    return renamed;
  }

  Form renamed_levels(const Form& form) {
    Form renamed{{}, form.constant};
    for (const auto& [variable, coefficient] : form.terms) {
      const Vector row = unit_vector(size_, levels_->first_of_level(variable.index));
      auto known = std::ranges::find(result.weights, row);
      if (known == result.weights.end()) {
        known = result.weights.insert(known, row);
        residues.push_back(levels_->residue(variable.index));
      }
      const auto index = static_cast<std::size_t>(known - result.weights.begin());
      math::add_multiple(renamed.terms, coefficient, Form::of({variable.kind, index}).terms);
    }
    return renamed;
  }

  Form renamed_time(const Form& form) {
    Form renamed{{}, form.constant};
    for (const auto& [variable, coefficient] : form.terms) {
      auto known = std::ranges::find(result.times, variable.index);
      if (known == result.times.end()) known = result.times.insert(known, variable.index);
      const auto index = static_cast<std::size_t>(known - result.times.begin());
      renamed.terms[{variable.kind, kFirstKept + index}] = coefficient;
    }
    return renamed;
  }

  std::size_t size_;
  Relations relations_;
  Algebra& algebra_;
  const LevelFacts* levels_;
  std::vector<Known> basis_;
  std::map<Form, Form> seen_;
};

}  // namespace

Vector coefficients_of(const Form& form, std::size_t weights) {
  Vector coefficients(weights);
  coefficients[0] = form.constant;
  for (const auto& [variable, coefficient] : form.terms)
    coefficients.at(variable.index) = coefficient;
  return coefficients;
}

Renamed rename(PlayerState state, std::size_t weights, Relations relations, Algebra& algebra,
               const LevelFacts* levels) {
  Renamer renamer(weights, relations, algebra, levels);
  for (auto& held : state.running) {
    if (!held) continue;
    for (Form* form : {&held->weight, &held->deadline, &held->release, &held->length})
      renamer.rename(*form);
  }
  for (Recollection& part : state.parts) {
    for (Form& number : part.numbers) renamer.rename(number);
  }
  state.residues = std::move(renamer.residues);
  renamer.result.state = std::move(state);
  return std::move(renamer.result);
}

}  // namespace gauntlet::bounding
