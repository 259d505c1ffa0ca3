#pragma once

#include <algorithm>
#include <string_view>

namespace gauntlet::trace {

// Lines that end in LF, CRLF or CR.
class Lines {
 public:
  explicit Lines(std::string_view text, unsigned first = 1)
      : text_(text), feed_(find('\n')), return_(find('\r')), number_(first - 1) {}

  bool next(std::string_view& line) {
    if (at_ >= text_.size()) return false;
    if (feed_ < at_) feed_ = find('\n');
    if (return_ < at_) return_ = find('\r');
    const std::size_t end = std::min(feed_, return_);
    line = {text_.data() + at_, end - at_};
    at_ = end + (return_ + 1 == feed_ ? 2 : 1);
    ++number_;
    return true;
  }
  // Of the line last returned.
  [[nodiscard]] unsigned number() const { return number_; }

 private:
  [[nodiscard]] std::size_t find(char c) const {
    return std::min(text_.find(c, at_), text_.size());
  }

  std::string_view text_;
  std::size_t at_ = 0;
  // The next of each, so that a file with only one kind is searched for the other just once.
  std::size_t feed_;
  std::size_t return_;
  unsigned number_;
};

}  // namespace gauntlet::trace
