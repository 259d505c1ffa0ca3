#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace gauntlet {

// Compiles a strategy into a plug-in with $CXX and $CXXFLAGS, unless the cache has an intact
// one for the same preprocessed source and compiler. The compiler's messages go to standard error
// as they are.
std::filesystem::path compile_plugin(const std::filesystem::path& source);

// The source with all that it includes, and the compiler's marks of files and lines.
std::string preprocess_plugin(const std::filesystem::path& source);

// The absolute paths of the source and of the user's own headers that it includes. If the
// preprocessor fails, these are the files that it got to, and nothing is printed.
std::vector<std::string> included_files(const std::filesystem::path& source);

// While one lives, these functions take a source that they have seen to be unchanged. That spares a
// run of the preprocessor for each value of a parameter.
class UnchangedSources {
 public:
  UnchangedSources();
  UnchangedSources(const UnchangedSources&) = delete;
  UnchangedSources& operator=(const UnchangedSources&) = delete;
  ~UnchangedSources();
};

}  // namespace gauntlet
