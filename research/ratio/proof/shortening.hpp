// From a potential to a table with few rows, few conditions and simple coefficients.
//
// It tries one change after another, and keeps each after which the table is still a proof. So it
// may stop at any point, which it does after a fixed amount of work.
#pragma once

#include <gauntlet/research/ratio/potential/potential.hpp>
#include <gauntlet/research/ratio/proof/table.hpp>

namespace gauntlet::bounding::written {

// With a situation for each position that no other covers. Empty if those are too many.
std::optional<Table> tabulate(OpenGame& game, const Partition& partition,
                              const Potential& potential);

Table with_fewer_rows(OpenGame& game, Table table);

// With simple coefficients. It proves `best`, which is no more than its ratio, if its rows can.
Table polished(OpenGame& game, Table table, const Number& best);

// The table of another game, less the rows of a state to which this one does not lead. Empty if the
// other rows cannot take over.
std::optional<Table> without_place(OpenGame& game, Table table, std::size_t place);

}  // namespace gauntlet::bounding::written
