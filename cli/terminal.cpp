#include "terminal.hpp"

#include <cstdio>
#include <utility>

#include <sys/ioctl.h>
#include <unistd.h>

namespace gauntlet::cli {
namespace {

bool progress_is_shown = false;

// 0 unless the stream is a terminal.
std::size_t columns(int stream) {
  constexpr std::size_t kUsualColumns = 80;
  winsize size{};
  if (ioctl(stream, TIOCGWINSZ, &size) != 0) return 0;
  return size.ws_col < 20 ? kUsualColumns : size.ws_col;
}

void write(std::FILE* stream, std::string_view text) {
  if (std::exchange(progress_is_shown, false)) std::fputs("\r\033[K", stderr);
  std::fwrite(text.data(), 1, text.size(), stream);
  std::fflush(stream);
}

}  // namespace

void print(std::string_view text) { write(stdout, text); }

void print_line(std::string_view line) {
  constexpr std::string_view kIndent = "    ";
  const std::size_t width = columns(STDOUT_FILENO);
  std::string text;
  for (std::size_t room = width; width > 0 && line.size() > room; room = width - kIndent.size()) {
    const std::size_t space = line.rfind(' ', room);
    if (space == std::string_view::npos) break;
    text.append(line.substr(0, space)).append("\n").append(kIndent);
    line.remove_prefix(space + 1);
  }
  print(text.append(line).append("\n"));
}

void complain(std::string_view message) {
  write(stderr, "gauntlet: " + std::string(message) + "\n");
}

Listener terminal_listener() {
  Listener listener;
  listener.on_warning = [](const std::string& text) { complain("warning: " + text); };
  if (const std::size_t width = columns(STDERR_FILENO); width > 0) {
    listener.on_progress = [width](const std::string& text) {
      write(stderr, text.substr(0, width - 1));
      progress_is_shown = true;
    };
  }
  return listener;
}

}  // namespace gauntlet::cli
