// The best bound that a partition proves.
//
// Each cell gets a linear function Φ. With share = 1/ratio, every ray of every piece must keep
//
//     Φ(before) + share × the optimum's gain - the player's gain ≤ Φ(after),
//
// and Φ is 0 outside. The largest such share is one linear program, which share = 0 always
// satisfies. Its dual is a flow of weights along the pieces: the worst game that the cells allow.
#pragma once

#include <gauntlet/math/linear_program.hpp>
#include <gauntlet/research/ratio/potential/partition.hpp>

namespace gauntlet::bounding {

// What flows along one piece.
struct Stream {
  std::size_t piece = 0;
  Corner sum;
};

struct Flow {
  double share = 0;
  std::vector<Stream> streams;
};

// Starts from the partition's latest solution, and updates it.
std::optional<Flow> find_worst_flow(Partition& partition);
// Likewise, and far quicker on a large partition. Its share is only near the true one. Its flow
// mixes all that are about as bad as the worst, so cuts against it do the work of several rounds.
Flow estimate_worst_flow(Partition& partition);

struct Potential {
  Number ratio;
  // For each reached cell, a bound on the optimum's gain less `ratio` times the player's.
  std::vector<Vector> lead;
};

// Empty if the partition proves no bound, or the solver fails. If its latest solution is an
// estimate, the ratio is a little above the best that it proves, which is far quicker.
std::optional<Potential> find_exact_potential(const Partition& partition);

// Many potentials prove one ratio. The largest is the same wherever the future is.
std::optional<Potential> find_largest_potential(const Partition& partition, const Number& ratio);

}  // namespace gauntlet::bounding
