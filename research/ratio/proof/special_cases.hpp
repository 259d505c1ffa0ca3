// The tracer gives a state of its own to each way in which numbers can coincide, as when two
// branches run one interval. A written proof treats it as a special case of the general state.
#pragma once

#include <gauntlet/research/ratio/proof/table.hpp>

namespace gauntlet::bounding::written {

// The numbers of a general state, in terms of those of a special one.
struct Embedding {
  Matrix weights;
  std::vector<std::size_t> clocks;
};

// By the names of what they remember. Empty unless all of it agrees.
std::optional<Embedding> embedding_of(const Machine& machine, std::size_t special,
                                      std::size_t general);

// What led to the special state now leads to the general one.
Machine without_special_case(Machine machine, std::size_t special, std::size_t general);

// The table of a machine without some special cases, written out for the traced one. Empty unless
// each special case answers as the general rows say.
std::optional<Table> with_special_cases(OpenGame& traced, const Machine& general,
                                        const Table& table);

}  // namespace gauntlet::bounding::written
