// Which letters a table needs, and where.
#pragma once

#include <gauntlet/research/ratio/proof/entries.hpp>

namespace gauntlet::bounding::written {

// The words of all formulas.
std::set<std::string> words_in(std::span<const Entry> entries);

// Removes each update of a letter that will not be read before the next. Returns, for each entry,
// the words that it or a later one reads.
std::vector<std::set<std::string>> drop_idle_updates(std::vector<Entry>& entries);

}  // namespace gauntlet::bounding::written
