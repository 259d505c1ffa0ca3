#include <fmt/core.h>

#include <gauntlet/engine/offer.hpp>

namespace gauntlet {

std::string describe(const Offer& offer) {
  return fmt::format("offer {} (release {}, deadline {}, length {}, weight {})", offer.id,
                     decimal(offer.release), decimal(offer.deadline), decimal(offer.length),
                     decimal(offer.weight));
}

}  // namespace gauntlet
