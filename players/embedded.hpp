// Files that the build copies into the program, so that strategies work wherever it is put.
#pragma once

#include <span>
#include <string_view>

namespace gauntlet {

struct EmbeddedFile {
  std::string_view path;
  std::string_view content;
};

// The headers that a plug-in may include, as "engine/player.hpp".
std::span<const EmbeddedFile> embedded_headers();
// strategy.py and _host.py.
std::span<const EmbeddedFile> embedded_python();

}  // namespace gauntlet
