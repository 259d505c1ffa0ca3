#include "terminal.hpp"

#include <system_error>

#include <fcntl.h>
#include <unistd.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/descriptor.hpp>
#include <gauntlet/support/screen.hpp>

namespace gauntlet::cli {
namespace {

// A copy of standard output, which in a worker process is itself diverted from the plug-in.
const Descriptor results(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
const Descriptor remarks(fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
int cause_of_lost_results = 0;

// Any progress line makes way first.
bool write(const Descriptor& stream, std::string_view text) {
  static const bool may_show_progress = columns(remarks.get()) > 0;
  if (may_show_progress) remarks.write_all("\r\033[K");
  return stream.write_all(text);
}

}  // namespace

void print(std::string_view text) {
  if (!write(results, text)) cause_of_lost_results = errno;
}

bool results_were_read() {
  if (cause_of_lost_results == 0 || cause_of_lost_results == EPIPE)
    return cause_of_lost_results == 0;
  throw InputError("cannot write to standard output: " +
                   std::generic_category().message(cause_of_lost_results));
}

void print_line(std::string_view line) { print(wrapped(line, columns(results.get()))); }

void remark(std::string_view text) { write(remarks, text); }

void complain(std::string_view message) { remark("gauntlet: " + std::string(message) + "\n"); }

Listener terminal_listener() {
  Listener listener;
  listener.on_warning = [](const std::string& text) { complain("warning: " + text); };
  if (const std::size_t width = columns(STDERR_FILENO); width > 0) {
    listener.on_progress = [width](const std::string& text) { remark(text.substr(0, width - 1)); };
  }
  return listener;
}

}  // namespace gauntlet::cli
