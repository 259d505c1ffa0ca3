#pragma once

#include <string>
#include <string_view>

namespace gauntlet::trace {

inline constexpr std::size_t kLargestText = std::size_t{512} << 20U;

// A file's bytes as text: gzip unpacked, UTF-16 turned into UTF-8, no byte-order mark.
std::string decode(std::string bytes);

// Lines that end in LF, CRLF or CR.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  bool next(std::string_view& line) {
    if (rest_.empty()) return false;
    std::size_t end = 0;
    while (end < rest_.size() && rest_[end] != '\n' && rest_[end] != '\r') ++end;
    line = rest_.substr(0, end);
    rest_.remove_prefix(end);
    if (rest_.starts_with('\r')) rest_.remove_prefix(1);
    if (rest_.starts_with('\n')) rest_.remove_prefix(1);
    ++number_;
    return true;
  }
  // Of the line last returned, from 1.
  [[nodiscard]] unsigned number() const { return number_; }

 private:
  std::string_view rest_;
  unsigned number_ = 0;
};

}  // namespace gauntlet::trace
