#pragma once

#include <utility>

namespace gauntlet {

// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) noexcept : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  [[nodiscard]] int get() const { return number_; }
  void close() noexcept;

 private:
  int number_;
};

// Neither end survives an exec, or collides with a standard stream.
struct Pipe {
  Pipe();
  Descriptor read_end;
  Descriptor write_end;
};

}  // namespace gauntlet
