// Whole files in and out. Failures are InputErrors that name the file and the cause.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace gauntlet {

// "-" is standard input.
std::string read_file(const std::filesystem::path& path, std::size_t most_bytes);

// The file appears whole or not at all, and an older one stays until then.
// Without `wait_for_disk` that holds for a kill, but not for a power cut.
void write_file(const std::filesystem::path& path, std::string_view content,
                bool wait_for_disk = true);

// Fails now if write_file is sure to fail later, so that no long run is wasted.
void check_writable(const std::filesystem::path& path);

}  // namespace gauntlet
