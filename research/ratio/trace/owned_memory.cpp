#include "owned_memory.hpp"

#include <cstring>

#include <dlfcn.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <unistd.h>

namespace gauntlet::bounding {
namespace {

constexpr std::size_t kWord = sizeof(void*);
constexpr std::uintptr_t kLowestAddress = 4096;

std::uintptr_t address_number(const void* address) {
  return reinterpret_cast<std::uintptr_t>(address);
}

char* pointer_in(std::string_view bytes, std::size_t at) {
  char* pointer = nullptr;
  std::memcpy(&pointer, &bytes[at], kWord);
  return pointer;
}

// AddressSanitizer maps so much for itself that plain numbers would look like pointers.
bool is_sanitizers_own(std::uintptr_t address) {
  using Ask = void (*)(std::size_t * shift, std::size_t * start);
  static const auto ask = reinterpret_cast<Ask>(dlsym(RTLD_DEFAULT, "__asan_get_shadow_mapping"));
  if (ask == nullptr) return false;
  constexpr std::uintptr_t kEndOfAddresses = std::uintptr_t{1} << 47U;
  std::size_t shift = 0;
  std::size_t start = 0;
  ask(&shift, &start);
  return address - start < kEndOfAddresses >> shift;
}

// In whole words.
std::string copy_without(Bytes block, std::span<const Bytes> ignored) {
  std::string copy(block.begin(), block.end());
  for (const Bytes part : ignored) {
    const std::uintptr_t offset = address_number(part.data()) - address_number(block.data());
    if (offset < block.size()) copy.replace(offset, part.size(), part.size(), '\0');
  }
  copy.resize((block.size() + kWord - 1) / kWord * kWord);
  return copy;
}

}  // namespace

OwnedMemory::Reach OwnedMemory::reach(Bytes root, std::span<const Bytes> ignored) const {
  Reach found;
  std::map<const char*, std::size_t> indexes;
  for (std::size_t next = 0; next <= found.blocks.size(); ++next) {
    const Bytes block = next == 0 ? root : found.blocks[next - 1];
    std::string copy = copy_without(block, ignored);
    found.outline.links += fmt::format("[{}]", block.size());
    // At each byte, since a packed struct has its pointers anywhere.
    for (std::size_t at = 0; at + kWord <= copy.size(); ++at) {
      const char* const pointer = pointer_in(copy, at);
      if (address_number(pointer) < kLowestAddress) continue;
      if (const Bytes target = heap_.block_at(address_number(pointer)); target.data() != nullptr) {
        const auto [known, is_new] = indexes.try_emplace(target.data(), indexes.size());
        if (is_new) found.blocks.push_back(target);
        found.outline.links += fmt::format("{}>{}+{};", at, known->second, pointer - target.data());
      } else if (const auto text = at % kWord == 0 ? constant_at(pointer) : std::nullopt) {
        found.constants.emplace(pointer, *text);
        found.outline.links += fmt::format("{}={};", at, *text);
      } else {
        continue;
      }
      copy.replace(at, kWord, kWord, '\0');
    }
    found.outline.bytes += copy;
  }
  return found;
}

std::optional<std::string> OwnedMemory::constant_at(const void* address) const {
  const auto kept = kept_constants_.find(address);
  if (kept != kept_constants_.end()) return kept->second;
  return constants_ ? constants_->text_at(address) : std::nullopt;
}

Outline OwnedMemory::outline(Bytes root, std::span<const Bytes> ignored) const {
  return reach(root, ignored).outline;
}

void OwnedMemory::keep(Bytes root) {
  const Reach found = reach(root, {});
  for (const Bytes block : found.blocks) heap_.keep(block);
  for (const auto& constant : found.constants) {
    if (kept_constants_.insert(constant).second) constants_->make_lasting(constant.first);
  }
}

bool OwnedMemory::is_kept(const char* address) const {
  return heap_.is_kept(heap_.block_at(address_number(address)));
}

void OwnedMemory::abandon(Bytes root) {
  for (const Bytes block : reach(root, {}).blocks) heap_.abandon(block);
}

bool points_elsewhere(const Outline& outline, Bytes own) {
  static const auto page_size = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  for (std::size_t at = 0; at < outline.bytes.size(); at += kWord) {
    char* const pointer = pointer_in(outline.bytes, at);
    const std::uintptr_t address = address_number(pointer);
    if (address < page_size || address - address_number(own.data()) <= own.size()) continue;
    if (is_sanitizers_own(address)) continue;
    const bool is_mapped = msync(pointer - address % page_size, 1, MS_ASYNC) == 0;
    if (Dl_info module{}; is_mapped && dladdr(pointer, &module) == 0) return true;
  }
  return false;
}

}  // namespace gauntlet::bounding
