// What `tune` shares with `ratio`.
#pragma once

#include <gauntlet/api/ratio.hpp>

#include "command.hpp"

namespace gauntlet::cli {

RatioOptions read_ratio_options(const Arguments& arguments);
void tell_ratio(const RatioBounds& result);
// Tells it too, unless the output is JSON.
int status_for_target(const Arguments& arguments, const RatioBounds& result,
                      std::string_view scope = "");
void write_proof(const std::string& path, const RatioBounds& result);
// Beside a written proof it is that proof's, even if it shows only the target.
const std::string& certificate_to_save(const Arguments& arguments, const RatioBounds& result);

}  // namespace gauntlet::cli
