#pragma once

#include <gauntlet/research/tournament/outcome.hpp>

namespace gauntlet {

std::string results_csv(const std::vector<Standing>& standings);

// One page with plots and a table that can be sorted.
std::string report_html(const std::vector<Standing>& standings);

}  // namespace gauntlet
