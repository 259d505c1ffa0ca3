#include <stdexcept>

#include <gauntlet/engine/level.hpp>
#include <gauntlet/engine/number/symbol.hpp>

namespace gauntlet {

Number Level::to_number() const {
  return is_unknown_ ? detail::Symbols::make_symbol(static_cast<std::uint64_t>(value_)) : value_;
}

Level Level::from_number(const Number& whole) {
  using detail::Symbols;
  std::optional<Symbols::Multiple> symbol = Symbols::as_symbol(whole);
  if (!symbol) return whole.to_integer().value();
  // A level has no room for the factor, and a sum has none.
  if (symbol->factor != 1) return from_number(Symbols::of_this_thread().add(whole, 0, 1));
  Level level(symbol->label);
  level.is_unknown_ = true;
  return level;
}

bool Level::is_less(Level a, Level b) { return a.to_number() < b.to_number(); }

Level Level::sum(Level a, Level b, int sign_of_b) {
  return from_number(
      detail::Symbols::of_this_thread().add(a.to_number(), b.to_number(), sign_of_b));
}

Level Level::quotient(std::int64_t divisor) const {
  if (divisor <= 0) throw std::domain_error("a level can be divided only by a positive number");
  return from_number(floor(to_number() / divisor));
}

std::int64_t Level::remainder(std::int64_t divisor) const {
  return (to_number() - quotient(divisor).to_number() * divisor).to_integer().value();
}

}  // namespace gauntlet
