// Follows the pointers in a C++ strategy's bytes, into the memory that it is known to own.
#pragma once

#include <gauntlet/engine/number/known_constants.hpp>
#include <gauntlet/hosts/plugin_heap.hpp>

namespace gauntlet::bounding {

using Bytes = std::span<const char>;

// Some bytes and all that they own, in a form that does not depend on where that was allocated.
struct Outline {
  std::string bytes;  // block after block, with zeros for the pointers that were followed
  std::string links;  // where those led

  auto operator<=>(const Outline&) const = default;
};

class OwnedMemory {
 public:
  // The other methods need one.
  class Watch {
   public:
    explicit Watch(OwnedMemory& memory) : memory_(memory), blocks_(memory.heap_) {
      memory.constants_.emplace();
    }
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;
    ~Watch() { memory_.constants_.reset(); }

   private:
    OwnedMemory& memory_;
    PluginHeap::Watch blocks_;
  };

  // What lies in `ignored` counts as zeros.
  [[nodiscard]] Outline outline(Bytes root, std::span<const Bytes> ignored = {}) const;

  // What the bytes own now stays where it is, so that a copy of them can be put back at any time.
  void keep(Bytes root);
  [[nodiscard]] bool is_kept(const char* address) const;
  [[nodiscard]] bool kept_is_unchanged() const { return heap_.kept_are_unchanged(); }
  // For bytes that are overwritten without a destructor.
  void abandon(Bytes root);

 private:
  struct Reach {
    Outline outline;
    std::vector<Bytes> blocks;
    std::map<const void*, std::string> constants;
  };
  [[nodiscard]] Reach reach(Bytes root, std::span<const Bytes> ignored) const;
  [[nodiscard]] std::optional<std::string> constant_at(const void* address) const;

  PluginHeap heap_;
  std::optional<detail::KnownConstants> constants_;
  std::map<const void*, std::string> kept_constants_;
};

// Whether any word of the outline is an address outside `own` and outside all loaded code and its
// static data. What lies there could change unseen.
bool points_elsewhere(const Outline& outline, Bytes own = {});

}  // namespace gauntlet::bounding
