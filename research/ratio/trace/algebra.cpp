#include "algebra.hpp"

#include <gauntlet/research/ratio/machine.hpp>
#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding {
namespace {

Form multiple_of(const Form& form, const Number& factor) { return plus_multiple({}, factor, form); }

std::string noun_for(const Form& form) {
  return form.is_of(Variable::kLevel) ? "level" : form.is_weight() ? "weight" : "time";
}

std::string kinds_of(const Form& a, const Form& b) {
  if (!a.is_weight() && b.is_weight()) return kinds_of(b, a);
  const std::string first = noun_for(a);
  return first == noun_for(b) ? "two " + first + "s" : "a " + first + " and a " + noun_for(b);
}

// Weights of one level share a variable, so none may cancel.
void refuse_unrounded(const Form& form) {
  if (form.is_of(Variable::kUnrounded)) throw Untraceable(kReadsUnrounded);
}

Form product_of(const Form& a, const Form& b) {
  if (a.is_constant()) return multiple_of(b, a.constant);
  if (b.is_constant()) return multiple_of(a, b.constant);
  throw Untraceable("multiplies " + kinds_of(a, b));
}

// The factor that turns `b`, which has a variable, into `a`, if there is one.
std::optional<Number> proportion(const Form& a, const Form& b) {
  const auto& [variable, coefficient] = *b.terms.begin();
  const auto same = a.terms.find(variable);
  const Number factor = same == a.terms.end() ? 0 : same->second / coefficient;
  return multiple_of(b, factor) == a ? std::optional(factor) : std::nullopt;
}

Value quotient(const Form& above, const Form& below) {
  if (below.is_constant()) return {multiple_of(above, 1 / below.constant)};
  refuse_unrounded(below);
  if (const auto factor = proportion(above, below)) return {{{}, *factor}};
  return {above, below};
}

}  // namespace

Form plus_multiple(Form a, const Number& factor, const Form& b) {
  if (factor == 0) return a;
  if (!a.is_constant() && !b.is_constant()) {
    refuse_unrounded(a);
    refuse_unrounded(b);
    if (a.is_weight() != b.is_weight() || a.is_of(Variable::kLevel) != b.is_of(Variable::kLevel))
      throw Untraceable("adds or compares " + kinds_of(a, b));
  }
  a.constant += factor * b.constant;
  math::add_multiple(a.terms, factor, b.terms);
  return a;
}

Value Algebra::add(const Value& a, const Value& b, int sign_of_b) {
  if (a.below == b.below) return quotient(plus_multiple(a.above, sign_of_b, b.above), a.below);
  return quotient(
      plus_multiple(product_of(a.above, b.below), sign_of_b, product_of(b.above, a.below)),
      product_of(a.below, b.below));
}

Value Algebra::multiply(const Value& a, const Value& b) {
  return quotient(product_of(a.above, b.above), product_of(a.below, b.below));
}

Value Algebra::divide(const Value& a, const Value& b) {
  if (is_positive(b.above, true)) return multiply(a, {b.below, b.above});
  if (is_positive(b.above, false)) throw std::domain_error("division by zero");
  return multiply(a, {multiple_of(b.below, -1), multiple_of(b.above, -1)});
}

// Ticks, times suitable factors, are whole. What remains is a difference of times, which is
// bounded.
Value Algebra::floor(const Value& x) {
  if (x.is_linear() && x.above.is_of(Variable::kLevel)) {
    // Without their residues, the terms are whole.
    Number rest = x.above.constant;
    for (const auto& [variable, factor] : x.above.terms)
      rest += factor * residue_of(variable.index, factor);
    return {{x.above.terms, x.above.constant - rest + gauntlet::floor(rest)}};
  }
  if (!x.is_linear() || x.above.is_weight()) throw Untraceable("rounds a weight or a quotient");
  Form whole;
  Number slope;
  for (const auto& [variable, coefficient] : x.above.terms) {
    if (variable.kind == Variable::kPastTick) {
      need_whole_ticks(coefficient);
      whole.terms[variable] = coefficient;
    } else {
      slope += coefficient;
    }
  }
  if (slope != 0) {
    need_whole_ticks(slope);
    whole = plus_multiple(whole, slope, Form::of({Variable::kPastTick, kTick}));
  }
  const Form rest = plus_multiple(x.above, -1, whole);
  const Number first = rest.is_constant() ? gauntlet::floor(rest.constant) : 0;
  const auto reaches = [&](int steps) {
    if (std::abs(steps) > kFarthestFloor) throw Untraceable("rounds a time that may lie long ago");
    return is_positive({rest.terms, rest.constant - first - steps}, false);
  };
  int steps = 0;
  while (!reaches(steps)) --steps;
  while (steps >= 0 && reaches(steps + 1)) ++steps;
  whole.constant = first + steps;
  return {whole};
}

Value Algebra::level(const Value& weight) {
  if (weight.above.is_of(Variable::kUnrounded)) {
    const Variable variable = weight.above.terms.begin()->first;
    if (weight == Value{Form::of(variable)}) return {Form::of({Variable::kLevel, variable.index})};
  }
  throw Untraceable(
      weight.above.is_of(Variable::kWeight)
          ? "takes a level outside a shifted player"
          : "takes the level of a weight that was not offered, which tells its shift");
}

bool Algebra::is_less(const Value& a, const Value& b) {
  return is_positive(add(b, a, -1).above, true);
}

Form Algebra::to_keep(const Value& x) {
  if (!x.is_linear()) throw Untraceable("remembers a quotient of weights or times");
  return x.above;
}

bool Algebra::is_positive(const Form& form, bool strict) {
  if (!form.is_constant()) return decide(form, strict);
  return strict ? form.constant > 0 : form.constant >= 0;
}

}  // namespace gauntlet::bounding
