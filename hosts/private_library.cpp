#include "private_library.hpp"

#include <atomic>
#include <cstdlib>

#include <dlfcn.h>
#include <fmt/format.h>
#include <unistd.h>

#include <gauntlet/engine/plugin.hpp>
#include <gauntlet/support/cache.hpp>

namespace gauntlet {

PrivateLibrary::PrivateLibrary(const std::filesystem::path& library) {
  static std::atomic<std::uint64_t> copies{0};
  const auto folder = absolute(make_cache_folder() / "plugins");
  std::error_code error;
  create_directories(folder, error);
  // The random part is new in the folder, which other machines may share. The count is new in this
  // process, where dlopen would take a name that it has seen for the library that it has.
  const std::string ending = fmt::format("-{}.so", ++copies);
  std::string copy = folder / ("copy-XXXXXX" + ending);
  const int descriptor = mkstemps(copy.data(), static_cast<int>(ending.size()));
  if (descriptor < 0) {
    error.assign(errno, std::generic_category());
  } else {
    close(descriptor);
    copy_file(library, copy, std::filesystem::copy_options::overwrite_existing, error);
    if (error) unlink(copy.c_str());
  }
  if (error) throw InputError(fmt::format("cannot write {}: {}", quote(copy), error.message()));
  handle_ = detail::supervised(detail::pulse(), nullptr,
                               [&] { return dlopen(copy.c_str(), RTLD_NOW | RTLD_LOCAL); });
  unlink(copy.c_str());
  if (handle_ == nullptr) {
    throw InputError(
        fmt::format("cannot load {}: {}", quote(library.string()), printable(dlerror())));
  }
}

PrivateLibrary::~PrivateLibrary() { dlclose(handle_); }

void* PrivateLibrary::find(const char* name) const {
  void* address = dlsym(handle_, name);
  if (address == nullptr) {
    throw PlayerError(
        "the plug-in exports no player: end its source with GAUNTLET_PLAYER(YourClass)");
  }
  return address;
}

}  // namespace gauntlet
