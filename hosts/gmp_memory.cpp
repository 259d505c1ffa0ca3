// GMP makes no promise about an exception that passes through it. Its temporaries leak, which is
// bearable. But a product frees its old limbs before it asks for new ones, and would free them
// again as it is destroyed. So each block is freed one step late, and not at all after a failure.
#include "gmp_memory.hpp"

#include <cstdlib>
#include <new>
#include <utility>

#include <gmp.h>

namespace gauntlet {
namespace {

thread_local void* last_freed = nullptr;
// Numbers may die after the thread's own variables have.
thread_local bool thread_is_ending = false;

struct LastFree {
  ~LastFree() {
    thread_is_ending = true;
    std::free(std::exchange(last_freed, nullptr));
  }
};

void free_late(void* block, std::size_t /*size*/) {
  if (thread_is_ending) return std::free(block);
  thread_local const LastFree at_the_end;
  std::free(std::exchange(last_freed, block));
}

void* or_throw(void* block) {
  if (block != nullptr) return block;
  last_freed = nullptr;
  throw std::bad_alloc();
}

}  // namespace

void throw_when_gmp_lacks_memory() {
  void* (*allocate)(std::size_t) = nullptr;
  void* (*reallocate)(void*, std::size_t, std::size_t) = nullptr;
  void (*release)(void*, std::size_t) = nullptr;
  mp_get_memory_functions(&allocate, &reallocate, &release);
  // GMP shows its own functions only by going back to them.
  void* (*standard)(std::size_t) = nullptr;
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  mp_get_memory_functions(&standard, nullptr, nullptr);
  if (allocate != standard) return mp_set_memory_functions(allocate, reallocate, release);
  mp_set_memory_functions([](std::size_t size) { return or_throw(std::malloc(size)); },
                          [](void* block, std::size_t /*old_size*/, std::size_t size) {
                            return or_throw(std::realloc(block, size));
                          },
                          free_late);
}

}  // namespace gauntlet
