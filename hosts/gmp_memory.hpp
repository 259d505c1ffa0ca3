#pragma once

namespace gauntlet {

// From now on GMP throws std::bad_alloc when memory runs out, where it would abort the process. If
// something else in the process has given GMP an allocator, that stays.
void throw_when_gmp_lacks_memory();

}  // namespace gauntlet
