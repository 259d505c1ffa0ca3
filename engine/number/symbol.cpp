#include "symbol.hpp"

#include <limits>
#include <stdexcept>

#include "sequence.hpp"

namespace gauntlet::detail {
namespace {

thread_local Symbols* current_symbols = nullptr;

}  // namespace

Symbols::Symbols() : outer_(std::exchange(current_symbols, this)) {}

Symbols::~Symbols() { current_symbols = outer_; }

bool Symbols::are_in_use() { return current_symbols != nullptr; }

Symbols& Symbols::of_this_thread() {
  if (current_symbols == nullptr) throw std::logic_error("a traced number has left its call");
  return *current_symbols;
}

Number Symbols::make_symbol(std::uint64_t label) {
  return NumberAccess::adopt({new Sequence(static_cast<unsigned long>(label), 0), 0,
                              make_scale(1, 1, kRangeOfSymbols),
                              std::numeric_limits<double>::quiet_NaN()});
}

std::optional<Symbols::Multiple> Symbols::as_symbol(const Number& x) {
  const Core& core = NumberAccess::core(x);
  if (!is_symbol(core.scale)) return std::nullopt;
  return Multiple{sequence_of(core)->first.get_num().get_ui(),
                  Number(core.numerator(), core.denominator())};
}

}  // namespace gauntlet::detail
