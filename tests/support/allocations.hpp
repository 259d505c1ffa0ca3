#pragma once

#include <cstdlib>

#include <gmp.h>

namespace gauntlet::test {

inline std::size_t gmp_allocations = 0;

// Counts GMP's allocations while `work` runs.
template <class Work>
std::size_t allocations_in(const Work& work) {
  gmp_allocations = 0;
  mp_set_memory_functions(
      [](std::size_t size) {
        ++gmp_allocations;
        return std::malloc(size);
      },
      nullptr, nullptr);
  work();
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  return gmp_allocations;
}

}  // namespace gauntlet::test
