// Files that the build copies into the program, so that it works wherever it is put.
#pragma once

#include <span>
#include <string_view>

namespace gauntlet {

struct EmbeddedFile {
  std::string_view path;  // from the project's root
  std::string_view content;
};

// In hosts/: the headers that a plug-in may include, and the modules that host Python files.
std::span<const EmbeddedFile> embedded_headers();
std::span<const EmbeddedFile> embedded_python();
// In formats/: the style sheet and scripts of the pages.
std::span<const EmbeddedFile> embedded_web();

}  // namespace gauntlet
