#pragma once

#include <filesystem>
#include <string>

namespace gauntlet {

// A folder under $XDG_CACHE_HOME/gauntlet or ~/.cache/gauntlet, made if need be. All that it holds
// can be made again. Throws std::filesystem::filesystem_error.
std::filesystem::path cache_folder(const std::string& purpose);

// 16 hexadecimal digits that change when the content does. Not cryptographic.
std::string fingerprint(std::string_view content);

}  // namespace gauntlet
