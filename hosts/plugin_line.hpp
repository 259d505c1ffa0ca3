// Finds the user's line for a place in a compiled file.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace gauntlet {

// "mine.cpp, line 12", for the innermost call under way in the user's part of `library`, which was
// loaded with `symbol` in it. Nothing if there is no such call, or no addr2line to ask.
std::optional<std::string> line_under_way(const std::filesystem::path& library, const void* symbol);

// The same for a place in a file that is not yet linked. The offset is in hexadecimal.
std::optional<std::string> line_in_section(const std::filesystem::path& object,
                                           const std::string& section, const std::string& offset);

// The same for a tool's "/home/me/mine.cpp:12". Nothing if the file is a library's, or ours.
std::optional<std::string> users_line(std::string_view entry);

}  // namespace gauntlet
