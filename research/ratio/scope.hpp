// The instances that a bound speaks of: from options, in words, and as a test.
#pragma once

#include <gauntlet/research/ratio/bounds.hpp>
#include <gauntlet/research/ratio/terms.hpp>

namespace gauntlet::bounding {

bool has_upper_bounds(InstanceClass kind);
bool has_upper_bounds(const Terms& terms);
// As in "equal, monotone and jobs".
std::string tell_classes_with_bounds(std::string_view last_joint = " and ");

// What a missing --class stands for, beside this weight function, which may be empty.
InstanceClass class_implied_by(std::string_view weight_function);
// For a player that is not woken. Throws InputError if the options contradict each other.
Terms terms_for(const RatioOptions& options);
// For this player, which is made once to ask whether it plays jobs.
Terms terms_for(const RatioOptions& options, const PlayerRecipe& recipe);
// "unit", "power:1" or, for all functions, empty.
std::string_view spelling_of(WeightFunction function);

// As in "intervals of length 1 with positive weights". Every statement of a bound has these words.
std::string tell_scope(const Terms& terms);

// Whether the instance is in the class, and within the limits on jobs.
bool admits(const Terms& terms, const Instance& instance);

}  // namespace gauntlet::bounding
