#include "memory.hpp"

#include <cstdlib>
#include <mutex>

#include <gmp.h>
#include <unistd.h>

#include "command.hpp"
#include "terminal.hpp"

namespace gauntlet::cli {
namespace {

// Made beforehand, since nothing can be allocated by the time that they are needed.
const std::string complaint = as_complaint(kOutOfMemory);
std::string last_result;
const pid_t program = getpid();

void* or_exit(void* memory) {
  if (memory != nullptr) return memory;
  static std::mutex first_thread_only;
  first_thread_only.lock();
  remark(complaint);
  // A worker leaves the result to the process that supervises it.
  if (getpid() == program) print(last_result);
  _exit(kBadInput);
}

}  // namespace

void exit_when_gmp_lacks_memory(std::string result) {
  last_result = std::move(result);
  mp_set_memory_functions([](std::size_t size) { return or_exit(std::malloc(size)); },
                          [](void* memory, std::size_t /*old_size*/, std::size_t size) {
                            return or_exit(std::realloc(memory, size));
                          },
                          nullptr);
}

}  // namespace gauntlet::cli
