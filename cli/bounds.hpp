// How the commands speak of bounds.
#pragma once

#include <gauntlet/engine/classes.hpp>

namespace gauntlet::cli {

// "208/53 (3.924529)". The decimal is rounded up.
std::string tell_upper(const Number& upper);
std::string tell_all_shifts(const Number& upper);
std::string tell_short_bound(const std::string& holds_for, const Number& upper);

std::string point_to_ratio(const std::string& spec,
                           InstanceClass instance_class = InstanceClass::kEqual);

}  // namespace gauntlet::cli
