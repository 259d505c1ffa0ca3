// The two tables of a written proof.
#pragma once

#include <gauntlet/research/ratio/proof/entries.hpp>
#include <gauntlet/research/ratio/proof/markup.hpp>

namespace gauntlet::bounding::written {

// Adds the words of the formulas with which it describes the player's states.
Listing invariant_listing(const Machine& machine, const Symbols& symbols,
                          const std::vector<Entry>& entries, std::set<std::string>& words);

Listing steps_listing(const std::vector<Entry>& entries);

// "0, 1 and 2"
std::string in_a_list(const std::vector<std::string>& items, std::string_view last_joint = " and ");

}  // namespace gauntlet::bounding::written
