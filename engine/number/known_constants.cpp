#include "known_constants.hpp"

#include "decimals.hpp"

namespace gauntlet::detail {
namespace {

thread_local KnownConstants* current_constants = nullptr;

}  // namespace

KnownConstants::KnownConstants() : outer_(std::exchange(current_constants, this)) {}

KnownConstants::~KnownConstants() {
  current_constants = outer_;
  for (const auto& [address, terms] : made_) release(terms);
}

void KnownConstants::note(Sequence* terms) {
  if (current_constants == nullptr) return;
  current_constants->made_.emplace(terms, terms);
  retain(terms);  // so that nothing else gets its address
}

Sequence* KnownConstants::terms_at(const void* address) const {
  const auto found = made_.find(address);
  return found != made_.end() ? found->second : shared_decimals_at(address);
}

std::optional<std::string> KnownConstants::text_at(const void* address) const {
  const Sequence* terms = terms_at(address);
  if (terms == nullptr) return std::nullopt;
  return terms->first.get_str() + "," + terms->step.get_str();
}

void KnownConstants::make_lasting(const void* address) const {
  constexpr std::int64_t kMoreThanAreEverReleased = std::int64_t{1} << 36U;
  __atomic_add_fetch(&terms_at(address)->references, kMoreThanAreEverReleased, __ATOMIC_RELAXED);
}

}  // namespace gauntlet::detail
