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
};

std::string write_certificate(const Terms& terms, const Game& worst, const Evidence& evidence);

}  // namespace gauntlet::bounding
