#pragma once

#include <string>

namespace gauntlet::cli {

inline constexpr const char* kOutOfMemory = "out of memory";

// GMP cannot be unwound from, and aborts when memory runs out. This makes it end the program as
// any other lack of memory does, with `result` on standard output.
void exit_when_gmp_lacks_memory(std::string result);

}  // namespace gauntlet::cli
