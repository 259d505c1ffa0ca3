#pragma once

#include <vector>

#include <gauntlet/engine/number.hpp>

namespace gauntlet {

// Reads "1/3,2/3", in which 8*1/8 stands for eight times 1/8. Throws InputError, which names
// `what`.
std::vector<Number> parse_probabilities(std::string_view text,
                                        std::string_view what = "probabilities");

}  // namespace gauntlet
