#include "plugin_heap.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include <cxxabi.h>

namespace gauntlet {
namespace {

thread_local PluginHeap* watching_heap = nullptr;

std::uintptr_t number_of(const void* address) { return reinterpret_cast<std::uintptr_t>(address); }

}  // namespace

std::vector<std::string> options_to_watch_heap() {
  // Without -Bsymbolic, the plug-in would use our copies of templates, which allocate unseen.
  return {
      "-Wl,-Bsymbolic,--wrap=_Znwm,--wrap=_Znam,--wrap=_ZdlPv,--wrap=_ZdaPv,--wrap=_ZdlPvm,"
      "--wrap=_ZdaPvm,--wrap=__cxa_atexit"};
}

PluginHeap::Watch::Watch(PluginHeap& heap)
    : heap_(heap), outer_(std::exchange(watching_heap, &heap)) {}

PluginHeap::Watch::~Watch() {
  watching_heap = outer_;
  std::erase_if(heap_.blocks_, [&](const auto& block) {
    const Entry& entry = block.second;
    if (heap_.kept_.contains(entry.data)) return false;
    if (entry.is_abandoned) ::operator delete(entry.data);
    return true;
  });
}

PluginHeap::~PluginHeap() {
  for (const auto& [address, entry] : blocks_) ::operator delete(entry.data);
}

PluginHeap::Block PluginHeap::block_at(std::uintptr_t address) const {
  const auto after = blocks_.upper_bound(address);
  if (after == blocks_.begin()) return {};
  const auto& [start, entry] = *std::prev(after);
  return address - start <= entry.size ? Block(entry.data, entry.size) : Block();
}

void PluginHeap::keep(Block block) { kept_.try_emplace(block.data(), block.data(), block.size()); }

bool PluginHeap::is_kept(Block block) const { return kept_.contains(block.data()); }

bool PluginHeap::kept_are_unchanged() const {
  return !lost_a_kept_one_ && std::ranges::all_of(kept_, [](const auto& kept) {
    return std::string_view(kept.first, kept.second.size()) == kept.second;
  });
}

void PluginHeap::abandon(Block block) { blocks_.at(number_of(block.data())).is_abandoned = true; }

void* PluginHeap::allocate(std::size_t size) {
  void* const address = ::operator new(size);
  if (watching_heap != nullptr) {
    std::memset(address, 0, size);
    watching_heap->blocks_.insert_or_assign(number_of(address),
                                            Entry{static_cast<char*>(address), size});
  }
  return address;
}

void PluginHeap::deallocate(void* address) noexcept {
  if (watching_heap != nullptr) {
    if (watching_heap->kept_.contains(static_cast<const char*>(address))) {
      watching_heap->lost_a_kept_one_ = true;
      return;
    }
    watching_heap->blocks_.erase(number_of(address));
  }
  ::operator delete(address);
}

// The names are the linker's: __wrap_, and then the symbol of a form of new or delete.
extern "C" {
void* __wrap__Znwm(std::size_t size) { return PluginHeap::allocate(size); }
void* __wrap__Znam(std::size_t size) { return PluginHeap::allocate(size); }
void __wrap__ZdlPv(void* address) { PluginHeap::deallocate(address); }
void __wrap__ZdaPv(void* address) { PluginHeap::deallocate(address); }
void __wrap__ZdlPvm(void* address, std::size_t /*size*/) { PluginHeap::deallocate(address); }
void __wrap__ZdaPvm(void* address, std::size_t /*size*/) { PluginHeap::deallocate(address); }

int __wrap___cxa_atexit(void (*destroy)(void*), void* object, void* library) {
  return watching_heap != nullptr ? 0 : abi::__cxa_atexit(destroy, object, library);
}
}

}  // namespace gauntlet
