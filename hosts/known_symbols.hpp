// All that a strategy or an adversary may use from outside its own file, if a proof is to follow
// it.
#pragma once

#include <string>

namespace gauntlet {

enum class SymbolKind {
  kOwnCode,  // nothing is known but its code, which must be examined
  kHarmless,
  kReadsId,
  // Each is harmless without the other.
  kPrintsId,
  kStringStream,
  kListsOtherContainer,
  kUnknown,
};

SymbolKind kind_of_symbol(const std::string& symbol, bool is_defined_in_file);

}  // namespace gauntlet
