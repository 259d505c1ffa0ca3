// Looks at eight characters at once, which long numbers repay.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace gauntlet::trace {

inline constexpr std::uint64_t kEachByte = 0x0101010101010101;

// The first character is the lowest byte.
inline std::uint64_t load_eight(const char* text) {
  std::uint64_t word = 0;
  std::memcpy(&word, text, sizeof word);
  return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

// How many characters, from the first, lie from `low` to `high`, which are ASCII.
inline int leading_within(std::uint64_t word, unsigned char low, unsigned char high) {
  // A borrow or a carry spoils only the bytes after the first that is outside.
  const std::uint64_t outside =
      (word - low * kEachByte) | (word + (127U - high) * kEachByte) | word;
  return std::countr_zero(outside & 128 * kEachByte) / 8;
}

// The value of the first `count` characters, which are from one to eight digits.
inline std::uint64_t value_of_digits(std::uint64_t word, int count) {
  word = (word & 15 * kEachByte) << (64 - 8 * count);
  word = (word * 10 + (word >> 8U)) & 0x00ff00ff00ff00ff;
  word = (word * 100 + (word >> 16U)) & 0x0000ffff0000ffff;
  return (word * 10000 + (word >> 32U)) & 0xffffffff;
}

}  // namespace gauntlet::trace
