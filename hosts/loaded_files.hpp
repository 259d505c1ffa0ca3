// Learns which files a strategy or an adversary in Python imports or reads.
#pragma once

#include <filesystem>
#include <set>
#include <string>

namespace gauntlet {

// While it lives, the Python files that this thread starts, or a fork of it, report to it.
class LoadedFiles {
 public:
  // Throws InputError.
  LoadedFiles();
  LoadedFiles(const LoadedFiles&) = delete;
  LoadedFiles& operator=(const LoadedFiles&) = delete;
  ~LoadedFiles();

  // Where a host is to append their names, each ended by a NUL. Empty if nobody listens.
  static std::string log_of_this_thread();

  // Those so far, also if they were missing. Python's standard library is left out.
  [[nodiscard]] std::set<std::string> names() const;

 private:
  std::string log_;
  const LoadedFiles* outer_ = nullptr;
};

}  // namespace gauntlet
