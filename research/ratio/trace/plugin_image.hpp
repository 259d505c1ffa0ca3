// What a compiled C++ strategy can reach besides its own members, and where its lines are.
#pragma once

#include <gauntlet/engine/memory_list.hpp>
#include <gauntlet/hosts/private_library.hpp>
#include <gauntlet/research/ratio/trace/owned_memory.hpp>

namespace gauntlet::bounding {

class PluginImage {
 public:
  // Compiles and loads the file. Throws Untraceable unless it passes the audit (hosts/audit.hpp).
  explicit PluginImage(const std::string& source);

  // All calls into the plug-in are made during one. It finds the static variables as they were
  // loaded, and leaves them so.
  class Visit {
   public:
    explicit Visit(PluginImage& image) : image_(image), watch_(image.memory_) {}
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;
    ~Visit() { image_.set_statics(0); }

   private:
    PluginImage& image_;
    OwnedMemory::Watch watch_;
  };

  [[nodiscard]] const detail::Blueprint& blueprint() const;
  [[nodiscard]] const OwnedMemory& memory() const { return memory_; }

  // A number for what its static variables now hold. Throws Untraceable if that could not be
  // brought back, or if memory that they own has changed.
  std::size_t statics();
  void set_statics(std::size_t state);
  [[noreturn]] void refuse_statics() const;

  // "mine.cpp, line 12", for the innermost call from the strategy that is now under way. Only the
  // file, if that cannot be found out.
  [[nodiscard]] std::string current_line() const;

 private:
  void find_statics();
  [[nodiscard]] std::string bytes_of_statics() const;

  std::string source_;
  std::filesystem::path file_;
  OwnedMemory memory_;
  std::optional<PrivateLibrary> library_;
  std::vector<std::span<char>> writable_;
  // A table in a function is made anew whenever a state from before it is brought back. All these
  // have one outline, and the first stands for them.
  std::map<Outline, std::size_t> state_of_outline_;
  std::map<std::string, std::size_t> state_of_bytes_;
  std::vector<const std::string*> states_;
};

}  // namespace gauntlet::bounding
