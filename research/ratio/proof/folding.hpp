#pragma once

#include <gauntlet/research/ratio/proof/entries.hpp>

namespace gauntlet::bounding::written {

// Rows that read the same become one, and so do lines that differ only in their conditions. The
// rows of the start come first, and the rest are ordered by what runs.
std::vector<Entry> folded(const Machine& machine, const std::vector<Entry>& entries);

}  // namespace gauntlet::bounding::written
