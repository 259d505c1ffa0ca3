// A proof that a person can check (docs/read-a-proof.md).
#pragma once

#include <gauntlet/research/ratio/findings.hpp>

namespace gauntlet::bounding::written {

struct Proof {
  std::string why_none;  // if this is not empty, the rest is
  std::size_t rows = 0;
  std::string text{};
  std::string latex{};
  std::string summary{};
  // The table itself, which the checker has accepted.
  Evidence evidence{};
};

// From the shortest table that any of the partitions gives for `ratio`. That is no less than the
// bound in the findings, which is proved instead if the same rows do it.
Proof write_proof(const std::string& player, const Machine& machine,
                  const std::vector<const Partition*>& partitions, const Number& ratio,
                  const Findings& findings);

}  // namespace gauntlet::bounding::written
