#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace gauntlet {

// Compiles a strategy into a plug-in with $CXX and $CXXFLAGS, unless the cache has an intact
// one for the same preprocessed source and compiler. The compiler's messages go to standard error
// as they are.
std::filesystem::path compile_plugin(const std::filesystem::path& source);

struct AuditBuild {
  std::filesystem::path object;  // empty if it does not compile
  std::string messages;          // the compiler's, in that case
};

// The same source as audit.hpp needs it, and cached in the same way.
AuditBuild compile_for_audit(const std::filesystem::path& source);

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
