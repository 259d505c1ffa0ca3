#pragma once

#include <string>
#include <string_view>

namespace gauntlet::trace {

inline constexpr std::size_t kLargestText = std::size_t{512} << 20U;

// A file's bytes as text: gzip unpacked, UTF-16 turned into UTF-8, no byte-order mark.
std::string decode(std::string bytes);

}  // namespace gauntlet::trace
