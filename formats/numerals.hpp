// Numbers for people. `numeral(x)` writes one alone; here are those that stand among others.
#pragma once

#include <map>
#include <vector>

#include <gauntlet/engine/number/numeral.hpp>

namespace gauntlet {

// "2.211270... (2243997/1014800)": the fraction follows if it is short and says more.
std::string numeral_and_exact(const Number& x, int digits = kNumeralDigits);
std::string numeral_and_exact(const Ratio& ratio, int digits = kNumeralDigits);

// "2.666667 (8/3)": rounded up, so that it still holds. A short fraction follows if it says more.
std::string upper_numeral(const Number& upper);

// Writes numbers that a reader will compare, each with the digits that tell it from the others.
// Those that agree in 15 digits are written as the least of them and a difference: "1 + 1e-30".
//
//   const Numerals write({held, offered});
//   fmt::format("dropped {} for {}", write(held), write(offered));
class Numerals {
 public:
  explicit Numerals(std::vector<Number> numbers = {}, int digits = kNumeralDigits);

  // A number that was not among them is written as by `numeral`.
  std::string operator()(const Number& x) const;
  std::string operator()(const Ratio& ratio) const;

 private:
  int digits_;
  std::map<Number, std::string> near_ties_;
};

}  // namespace gauntlet
