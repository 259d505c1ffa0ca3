#include "loaded_files.hpp"

#include <cstring>
#include <fstream>
#include <utility>

#include <fmt/format.h>
#include <unistd.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/descriptor.hpp>

namespace gauntlet {
namespace {

thread_local const LoadedFiles* listener_for_files = nullptr;

}  // namespace

LoadedFiles::LoadedFiles() {
  std::error_code ignored;
  log_ = absolute(std::filesystem::temp_directory_path(ignored) / "gauntlet-loaded-XXXXXX");
  if (Descriptor(mkstemp(log_.data())).get() < 0) {
    throw InputError(fmt::format("cannot write {}: {}. Set TMPDIR to another folder", quote(log_),
                                 std::strerror(errno)));
  }
  outer_ = std::exchange(listener_for_files, this);
}

LoadedFiles::~LoadedFiles() {
  listener_for_files = outer_;
  unlink(log_.c_str());
}

std::string LoadedFiles::log_of_this_thread() {
  return listener_for_files == nullptr ? "" : listener_for_files->log_;
}

std::set<std::string> LoadedFiles::names() const {
  std::set<std::string> names;
  std::ifstream log(log_, std::ios::binary);
  for (std::string name; std::getline(log, name, '\0');) names.insert(name);
  return names;
}

}  // namespace gauntlet
