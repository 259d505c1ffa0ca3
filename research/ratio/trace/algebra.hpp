// Arithmetic on the unknown weights and times of one call, for C++ and Python alike.
#pragma once

#include <map>
#include <stdexcept>

#include <gauntlet/engine/number.hpp>
#include <gauntlet/math/linear.hpp>

namespace gauntlet::bounding {

// The player does something that no finite machine describes. The text continues "it".
class Untraceable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The player throws an exception. It may yet be defined on positive weights.
class FailsInSomeCase : public Untraceable {
 public:
  using Untraceable::Untraceable;
};

struct Variable {
  enum Kind {
    kWeight,
    kUnrounded,  // a weight in a shifted strategy, which may only keep it and ask whether it is 0
    kLevel,      // of such a weight
    kLength,     // a weight of the place, where those are lengths
    kTime,
    kPastTick,  // a time that is a multiple of the period
    kRelease    // of a job with slack. Unless Terms::keeps_releases, no clock keeps it
  };
  Kind kind = kWeight;
  std::size_t index = 0;  // of a weight of the place, or of a clock

  auto operator<=>(const Variable&) const = default;
};

// Its variables are all weights, all levels, or all lengths and times.
struct Form {
  math::Sparse<Variable> terms;
  Number constant;

  static Form of(Variable variable, const Number& offset = 0) { return {{{variable, 1}}, offset}; }
  [[nodiscard]] bool is_constant() const { return terms.empty(); }
  [[nodiscard]] bool is_of(Variable::Kind kind) const {
    return !terms.empty() && terms.begin()->first.kind == kind;
  }
  // Whether its indexes are those of weights.
  [[nodiscard]] bool is_weight() const {
    return is_of(Variable::kWeight) || is_of(Variable::kUnrounded) || is_of(Variable::kLevel);
  }
  auto operator<=>(const Form&) const = default;
};

// A quotient, since `offer.weight / held.weight > 2` is as good a comparison as any.
struct Value {
  Form above;
  Form below{{}, 1};  // positive

  [[nodiscard]] bool is_linear() const { return below.is_constant(); }
  [[nodiscard]] bool is_constant() const { return is_linear() && above.is_constant(); }
  auto operator<=>(const Value&) const = default;
};

// Each operation may throw Untraceable.
class Algebra {
 public:
  virtual ~Algebra() = default;

  static Value add(const Value& a, const Value& b, int sign_of_b = 1);
  static Value multiply(const Value& a, const Value& b);
  // Throws std::domain_error for 0, as a Number does.
  Value divide(const Value& a, const Value& b);
  Value floor(const Value& x);
  static Value level(const Value& weight);
  bool is_less(const Value& a, const Value& b);
  // For a player's memory.
  static Form to_keep(const Value& x);

  // Whether the form is > 0, or ≥ 0, in the case that is being traced.
  bool is_positive(const Form& form, bool strict);

 private:
  virtual bool decide(const Form& form, bool strict) = 0;
  // Makes sure that there is a tick, and that `factor` times any tick is a whole number.
  virtual void need_whole_ticks(const Number& factor) = 0;
  // The remainder of a weight's level, by a modulus that is whole when multiplied with `factor`.
  virtual int residue_of(std::size_t weight, const Number& factor) = 0;
};

inline constexpr const char* kReadsUnrounded =
    "uses a weight itself in a shifted strategy, where only its level may decide. Mix the shifted "
    "player with one that reads weights";

Form plus_multiple(Form a, const Number& factor, const Form& b);

}  // namespace gauntlet::bounding
