// A potential as a table of cases that a person can check.
#pragma once

#include <gauntlet/research/ratio/potential/potential.hpp>

namespace gauntlet::bounding {

// At every moment of every game, all three columns of some row hold.
struct ProofTable {
  // Plain text, with the signs ≤, ≥ and <. The player's own names stand between backquotes.
  struct Row {
    std::vector<std::string> situation;
    std::vector<std::string> conditions;
    std::string bound;

    auto operator<=>(const Row&) const = default;
  };
  Number ratio;
  std::vector<Row> rows;
  int period = 0;
  std::string scope{};  // the instances that it speaks of
};

bool is_small_enough_to_tabulate(const Partition& partition);

// Empty if it would be too long to read.
std::optional<ProofTable> tabulate(const Partition& partition, const Potential& potential);

std::string as_text(const ProofTable& table);
// A paragraph and tabulars of a page each, which need no package.
std::string as_latex(const ProofTable& table);

}  // namespace gauntlet::bounding
