#pragma once

#include <gauntlet/api/tournament.hpp>

namespace gauntlet {

// What play_task takes. It returns the outcome and the certificate.
std::string write_task(const Pairing& pairing, const Experiment& experiment,
                       const TournamentOptions& options);

}  // namespace gauntlet
