// The oracle's answers about the levels of a shifted strategy.
#include <fmt/format.h>

#include <gauntlet/engine/gmp.hpp>
#include <gauntlet/research/ratio/trace/case_oracle.hpp>
#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding {

void CaseOracle::start_levels() {
  std::vector<int> residues = place_.residues;
  residues.resize(weights_);
  if (descent_.root == kOfferRoot) {
    int& offered = residues.back();
    while (offered + 1 < terms_.modulus && !fork_on(ResidueTest{offered})) ++offered;
  }
  levels_.emplace(std::move(residues), terms_.modulus);
}

int CaseOracle::residue_of(std::size_t weight, const Number& factor) {
  const mpz_class modulus = lcm(to_mpq(factor).get_den(), mpz_class(terms_.modulus));
  if (modulus == terms_.modulus) return levels_.value().residue(weight);
  if (modulus > kLargestModulus) {
    throw Untraceable(fmt::format(
        "divides levels by numbers whose least common multiple is more than {}", kLargestModulus));
  }
  FinerTime finer{terms_, horizon_};
  finer.terms.modulus = static_cast<int>(modulus.get_si());
  throw FinerTime(finer);
}

bool CaseOracle::decide_levels(const Form& form, bool strict) {
  const auto& [variable, factor] = *form.terms.begin();
  if (factor < 0) return !decide_levels(plus_multiple({}, -1, form), !strict);
  const std::size_t zero = levels_.value().zero();
  if (form.is_of(Variable::kUnrounded)) {
    if (form.constant < 0) throw Untraceable(kReadsUnrounded);
    return form.constant > 0 || !strict || is_above(variable.index, zero, 1);
  }
  const Number limit = -form.constant / factor;
  const Number gap = strict ? gauntlet::floor(limit) + 1 : ceil(limit);
  if (form.terms.size() == 1) {
    if (gap <= Level::kOfZero) return true;
    const bool is_just_above_zero = gap <= Level::kOfZero + kLargestGapOfLevels;
    return is_just_above_zero ? is_above(variable.index, zero, 1)
                              : is_above(variable.index, 0, gap);
  }
  const auto& [other, other_factor] = *form.terms.rbegin();
  if (form.terms.size() > 2 || other_factor != -factor) {
    throw Untraceable(
        "compares sums or unlike multiples of levels, and not just one level with another plus a "
        "constant");
  }
  return is_above(variable.index, other.index, gap);
}

// By `gap` levels or more.
bool CaseOracle::is_above(std::size_t higher, std::size_t lower, const Number& gap) {
  if (max(gap, -gap) > kLargestGapOfLevels) {
    throw Untraceable(fmt::format(
        "compares levels across a gap of more than {}. For a level below all others, write "
        "-math.inf in Python and Level() in C++",
        kLargestGapOfLevels));
  }
  const int whole = static_cast<int>(gap.to_integer().value_or(0));
  const LevelTest test =
      whole >= 1 ? LevelTest{higher, lower, whole} : LevelTest{lower, higher, 1 - whole};
  LevelFacts& facts = levels_.value();
  std::optional<bool> answer = facts.answer(test);
  if (!answer) {
    answer = lower == facts.zero() ? fork_on(Halfspace{unit_vector(weights_, higher), true})
                                   : fork_on(test);
    facts.learn(test, *answer);
  }
  return *answer == (whole >= 1);
}

}  // namespace gauntlet::bounding
