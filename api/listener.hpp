#pragma once

#include <chrono>
#include <functional>
#include <string>

namespace gauntlet {

// What a command has to say while it runs. Either callback may be left empty.
struct Listener {
  std::function<void(const std::string&)> on_warning;
  // One line that replaces the one before.
  std::function<void(const std::string&)> on_progress;

  void warn(const std::string& text) const {
    if (on_warning) on_warning(text);
  }
};

// Passes progress on ten times a second, and builds the text only then.
class ProgressLine {
 public:
  explicit ProgressLine(const Listener& listener) : on_progress_(listener.on_progress) {}

  template <class MakeText>
  void update(const MakeText& make_text) {
    if (!on_progress_ || Clock::now() < next_) return;
    next_ = Clock::now() + kPause;
    on_progress_(make_text());
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds kPause{100};

  std::function<void(const std::string&)> on_progress_;
  Clock::time_point next_ = Clock::now() + kPause;
};

}  // namespace gauntlet
