#pragma once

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

}  // namespace gauntlet
