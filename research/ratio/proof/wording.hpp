#pragma once

#include <gauntlet/research/ratio/proof/entries.hpp>
#include <gauntlet/research/ratio/proof/markup.hpp>

namespace gauntlet::bounding::written {

// The theorem that `player` has at most this ratio, and its proof by these entries.
Document document_of(const std::string& player, const Machine& machine, const Number& ratio,
                     const Symbols& symbols, const std::vector<Entry>& entries);

}  // namespace gauntlet::bounding::written
