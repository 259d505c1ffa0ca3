#include "renaming.hpp"

#include <algorithm>

namespace gauntlet::bounding {
namespace {

class Renamer {
 public:
  Renamer(std::size_t weights, Relations relations, const Terms& terms, Algebra& algebra,
          const LevelFacts* levels)
      : size_(weights),
        relations_(relations),
        kind_(terms.weighs_lengths() ? Variable::kLength : Variable::kWeight),
        algebra_(algebra),
        levels_(levels) {
    add_to_basis(unit_vector(size_, 0), {{}, 1});
    result.weights.push_back(unit_vector(size_, 0));
  }

  // Where weights are an unknown function of lengths, each needs its length as a variable.
  void reserve_lengths(const Form& form) {
    if (kind_ != Variable::kLength || !form.is_weight()) return;
    for (const auto& term : form.terms) renamed_weight(Form::of({kind_, term.first.index}));
  }

  void rename(Form& form) {
    if (levels_ != nullptr && form.is_weight()) {
      form = renamed_levels(form);
      return;
    }
    Form own{{}, form.constant};
    Form others;
    for (const auto& [variable, factor] : form.terms) {
      if (variable.kind == kind_) {
        own.terms[variable] = factor;
      } else {
        others.terms[renamed_variable(variable)] = factor;
      }
    }
    form = plus_multiple(own.is_constant() ? own : renamed_weight(own), 1, others);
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
    Form renamed{{{{kind_, result.weights.size()}, sign}}, 0};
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

  Variable renamed_variable(const Variable& variable) {
    if (variable.kind == Variable::kWeight) {
      const Form length = renamed_weight(Form::of({kind_, variable.index}));
      return {Variable::kWeight, length.terms.begin()->first.index};
    }
    std::vector<std::size_t>& all = variable.kind == Variable::kRelease ? releases_ : result.times;
    auto known = std::ranges::find(all, variable.index);
    if (known == all.end()) known = all.insert(known, variable.index);
    return {variable.kind, kFirstKept + static_cast<std::size_t>(known - all.begin())};
  }

  std::size_t size_;
  Relations relations_;
  Variable::Kind kind_;  // of the machine's weights
  Algebra& algebra_;
  const LevelFacts* levels_;
  std::vector<Known> basis_;
  std::map<Form, Form> seen_;
  std::vector<std::size_t> releases_;
};

std::vector<Form*> forms_in(PlayerState& state) {
  std::vector<Form*> forms;
  const auto add_offer = [&](UnknownOffer& offer) {
    forms.insert(forms.end(), {&offer.weight, &offer.deadline, &offer.release, &offer.length});
  };
  JobQueue& queue = state.queue;
  for (auto& held : state.running) {
    if (held) add_offer(*held);
  }
  for (JobQueue::Job& job : queue.jobs) add_offer(job.offer);
  for (Form& end : queue.ends) forms.push_back(&end);
  for (Recollection& part : state.parts) {
    for (Form& number : part.numbers) forms.push_back(&number);
  }
  for (JobQueue::Sleeper& sleeper : queue.sleepers) {
    if (sleeper.alarm) forms.push_back(&*sleeper.alarm);
  }
  if (queue.alarm) forms.push_back(&*queue.alarm);
  return forms;
}

}  // namespace

Form with_kind(const Form& form, Variable::Kind kind) {
  Form changed{{}, form.constant};
  for (const auto& [variable, factor] : form.terms) changed.terms[{kind, variable.index}] = factor;
  return changed;
}

Vector coefficients_of(const Form& form, std::size_t weights) {
  Vector coefficients(weights);
  coefficients[0] = form.constant;
  for (const auto& [variable, coefficient] : form.terms)
    coefficients.at(variable.index) = coefficient;
  return coefficients;
}

Renamed rename(PlayerState state, std::size_t weights, Relations relations, const Terms& terms,
               Algebra& algebra, const LevelFacts* levels) {
  Renamer renamer(weights, relations, terms, algebra, levels);
  const std::vector<Form*> forms = forms_in(state);
  for (const Form* form : forms) renamer.reserve_lengths(*form);
  for (Form* form : forms) renamer.rename(*form);
  state.residues = std::move(renamer.residues);
  renamer.result.state = std::move(state);
  return std::move(renamer.result);
}

}  // namespace gauntlet::bounding
