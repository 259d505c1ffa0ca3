#pragma once

#include <string>
#include <string_view>

namespace gauntlet {

// The compiler's option that has engine/plugin.hpp look for a misspelt `probabilities` under each
// name of the preprocessed text that comes close. The text only proposes; the compiler decides.
std::string option_for_coin_names(std::string_view preprocessed);

}  // namespace gauntlet
