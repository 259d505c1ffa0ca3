#include <array>
#include <system_error>

#include <fcntl.h>
#include <unistd.h>

#include <gauntlet/engine/descriptor.hpp>

namespace gauntlet {
namespace {

Descriptor above_standard_streams(Descriptor descriptor) {
  if (descriptor.get() > STDERR_FILENO) return descriptor;
  return Descriptor(fcntl(descriptor.get(), F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
}

}  // namespace

void Descriptor::close() noexcept {
  if (number_ >= 0) ::close(std::exchange(number_, -1));
}

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot create a pipe");
  }
  read_end = above_standard_streams(Descriptor(ends[0]));
  write_end = above_standard_streams(Descriptor(ends[1]));
}

}  // namespace gauntlet
