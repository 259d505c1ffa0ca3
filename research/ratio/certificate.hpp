// Writes the format gauntlet-ratio (docs/verify-a-result.md), in the oldest version that can hold
// the result.
#pragma once

#include <gauntlet/engine/game.hpp>
#include <gauntlet/research/ratio/potential/potential.hpp>
#include <gauntlet/research/ratio/witness/witness.hpp>

namespace gauntlet::bounding {

// Each is the JSON text of one member of a certificate.
std::string machine_json(const Machine& machine);  // whose unit is 1
std::string proof_json(const Partition& partition, const Potential& potential);
// Node n of the cover has the potential n - 1.
std::string proof_json(const Machine& machine, const Arena& arena,
                       const std::vector<GameGraph::Covered>& cover,
                       const std::vector<std::string>& potentials);
std::string family_json(const Family& family);

// What is claimed of a machine. Any text may be empty.
struct Evidence {
  std::string machine;
  std::string proof;
  std::string family;
  std::optional<Number> ratio;  // the proof's
  std::optional<std::size_t> most_offers;
  std::string family_in_words{};
  bool positive_weights = false;  // of the proof
  // For a player with shifted parts, in place of the machine and the proof.
  std::string levels{};
  std::optional<Number> with_all_shifts{};
};

std::string write_certificate(const Terms& terms, const Game& worst, const Evidence& evidence);

}  // namespace gauntlet::bounding
