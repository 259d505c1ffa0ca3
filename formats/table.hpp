#pragma once

#include <string>
#include <vector>

namespace gauntlet {

using TextRow = std::vector<std::string>;

// Left-aligned columns for a terminal, each line starting with `indent`.
std::string text_table(const std::vector<TextRow>& rows, const std::string& indent = "");

}  // namespace gauntlet
