// The classes of instances in Fung, Poon and Zheng, section 2.
#pragma once

#include <span>

#include <gauntlet/engine/offer.hpp>

namespace gauntlet {

enum class InstanceClass {
  kEqual,        // intervals of one length
  kMonotone,     // intervals, of which one that arrives later never ends earlier
  kCBenevolent,  // intervals whose weight is a convex, strictly increasing function of length
  kDBenevolent,  // intervals whose weight is a positive function of length that never rises
  kJobs,         // jobs of one length, with or without slack
  kAny,          // intervals of any lengths and weights. It is none of the paper's
};

struct ClassName {
  InstanceClass value;
  std::string_view name;
  std::string_view description;
};

// The classes of the paper, so without kAny.
std::span<const ClassName> class_names();
const ClassName& name_of(InstanceClass value);

// Throws InputError.
InstanceClass parse_class(std::string_view name);

// Every class of the paper that the instance is in.
std::vector<InstanceClass> classify(const Instance& instance);
bool is_in_class(const Instance& instance, InstanceClass kind);

}  // namespace gauntlet
