// Lets the tracer tell the digits of a long constant, which never change, from other memory.
#pragma once

#include <map>

#include <gauntlet/engine/number.hpp>

namespace gauntlet::detail {

struct Sequence;

// While one lives, it knows the long numbers that this thread makes. Symbols are not among them.
class KnownConstants {
 public:
  KnownConstants();
  KnownConstants(const KnownConstants&) = delete;
  KnownConstants& operator=(const KnownConstants&) = delete;
  ~KnownConstants();

  static void note(Sequence* terms);

  // A text that is equal for equal terms, if a Number may have its terms at this address.
  [[nodiscard]] std::optional<std::string> text_at(const void* address) const;
  // They are then never freed, so a Number that refers to them may be copied byte by byte.
  void make_lasting(const void* address) const;

 private:
  [[nodiscard]] Sequence* terms_at(const void* address) const;

  std::map<const void*, Sequence*> made_;
  KnownConstants* outer_;
};

}  // namespace gauntlet::detail
