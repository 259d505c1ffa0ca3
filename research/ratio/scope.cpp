#include "scope.hpp"

#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {

std::string tell_scope(InstanceClass instance_class, bool positive_weights,
                       std::optional<std::size_t> most_offers) {
  std::string scope(name_of(instance_class).description);
  if (instance_class == InstanceClass::kEqual) scope = "intervals of length 1";
  if (instance_class == InstanceClass::kMonotone) scope = "monotone intervals";
  if (positive_weights) scope += " with positive weights";
  return most_offers ? "instances of up to " + counted(*most_offers, "offer") + ", of " + scope
                     : scope;
}

}  // namespace gauntlet::bounding
