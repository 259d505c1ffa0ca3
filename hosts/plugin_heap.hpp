// The memory that a compiled plug-in takes with `new`. The linker sends those calls here.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace gauntlet {

// For the compiler's command, on a system with ELF.
std::vector<std::string> options_to_watch_heap();

class PluginHeap {
 public:
  using Block = std::span<const char>;

  // While one lives, the heap learns of the blocks that plug-ins take on this thread, which start
  // as zeros. It forgets them afterwards, unless they are kept. Static variables that are made
  // meanwhile are never destroyed, since the tracer makes each many times.
  class Watch {
   public:
    explicit Watch(PluginHeap& heap);
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;
    ~Watch();

   private:
    PluginHeap& heap_;
    PluginHeap* outer_;
  };

  PluginHeap() = default;
  PluginHeap(const PluginHeap&) = delete;
  PluginHeap& operator=(const PluginHeap&) = delete;
  ~PluginHeap();

  // The one that holds the address or ends at it. Its data is null if there is none.
  [[nodiscard]] Block block_at(std::uintptr_t address) const;

  // It now belongs to the heap, and is expected to stay as it is.
  void keep(Block block);
  [[nodiscard]] bool is_kept(Block block) const;
  // False too if a plug-in has tried to free one.
  [[nodiscard]] bool kept_are_unchanged() const;
  // Frees it when the watch ends, unless it is kept or freed by then.
  void abandon(Block block);

  // As operator new and operator delete, for a plug-in.
  static void* allocate(std::size_t size);
  static void deallocate(void* address) noexcept;

 private:
  struct Entry {
    char* data = nullptr;
    std::size_t size = 0;
    bool is_abandoned = false;
  };

  std::map<std::uintptr_t, Entry> blocks_;
  std::map<const char*, std::string> kept_;  // with their content
  bool lost_a_kept_one_ = false;
};

}  // namespace gauntlet
