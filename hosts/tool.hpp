#pragma once

#include <string>
#include <vector>

namespace gauntlet {

struct ToolOutput {
  bool succeeded = false;  // false too if there is no such program
  std::string text;        // standard output and standard error
};

// Runs a program from PATH for what it prints, which it is told not to translate.
ToolOutput run_tool(const std::vector<std::string>& command);

}  // namespace gauntlet
