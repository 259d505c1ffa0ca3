// Writes the format gauntlet-ratio (docs/verify-a-result.md), in the oldest version that can hold
// the result.
#pragma once

#include <gauntlet/engine/game.hpp>
#include <gauntlet/research/ratio/potential/potential.hpp>
#include <gauntlet/research/ratio/witness/witness.hpp>

namespace gauntlet::bounding {

// A fork, whose halves are `inside` and the cell after it, or else a leaf.
struct WrittenCell {
  std::optional<Halfspace> cut;
  std::size_t inside = 0;
  std::optional<Vector> lead;  // empty if no game gets there
};

// As a certificate has it, with a unit of 1.
struct WrittenProof {
  struct Tree {
    std::size_t weights = 0;
    std::vector<WrittenCell> cells;
  };
  struct Position {
    SymbolicState state;
    std::size_t potential = 0;
    std::vector<Move> moves;  // whose targets are among these positions
  };
  std::vector<std::string> potentials;  // in JSON
  std::vector<Position> positions;
};

std::string tree_json(const WrittenProof::Tree& tree);
// A potential with a lead for each set of heavy weights, or none if no game has that set.
std::string bars_json(std::size_t weights, const std::vector<std::optional<Number>>& leads);
// Node n of the cover has the potential n - 1.
std::vector<WrittenProof::Position> positions_of(const Arena& arena,
                                                 const std::vector<GameGraph::Covered>& cover);

// Each is the JSON text of one member of a certificate.
std::string machine_json(const Machine& machine);  // whose unit is 1
std::string proof_json(const Partition& partition, const Potential& potential);
std::string proof_json(const Machine& machine, const WrittenProof& proof);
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
  // Likewise, for a mixture that is bounded part by part.
  std::string parts{};
};

// For a proof that speaks of the instances which the terms name.
Evidence evidence_of_bound(const Terms& terms, std::string machine, std::string proof,
                           const Number& ratio);

std::string write_certificate(const Terms& terms, const Game& worst, const Evidence& evidence);

}  // namespace gauntlet::bounding
