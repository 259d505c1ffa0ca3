// Numbers that stand for unknowns, so that a player's own code can be traced.
//
// A symbol has no estimate and a range that no other number has. So it leaves every inline path,
// and ordinary numbers pay nothing for it. The slow paths hand it to the thread's `Symbols`.
#pragma once

#include <gauntlet/engine/number.hpp>

namespace gauntlet::detail {

inline constexpr std::int8_t kRangeOfSymbols = -128;

inline bool is_symbol(Scale scale) { return static_cast<std::int8_t>(scale) == kRangeOfSymbols; }

// While one lives, it does this thread's arithmetic on symbols.
class Symbols {
 public:
  Symbols();
  Symbols(const Symbols&) = delete;
  Symbols& operator=(const Symbols&) = delete;
  virtual ~Symbols();

  static bool are_in_use();
  static Symbols& of_this_thread();

  virtual Number add(const Number& a, const Number& b, int sign_of_b) = 0;
  virtual Number multiply(const Number& a, const Number& b) = 0;
  virtual Number divide(const Number& a, const Number& b) = 0;
  virtual Number floor(const Number& x) = 0;
  virtual Number level(const Number& weight) = 0;
  virtual bool is_less(const Number& a, const Number& b) = 0;
  // Something needs the digits of a symbol.
  [[noreturn]] virtual void refuse_value() = 0;

  struct Multiple {
    std::uint64_t label;
    Number factor;  // products with small fractions never leave the inline path
  };
  static Number make_symbol(std::uint64_t label);
  // Empty for an ordinary number.
  static std::optional<Multiple> as_symbol(const Number& x);

 private:
  Symbols* outer_;
};

}  // namespace gauntlet::detail
