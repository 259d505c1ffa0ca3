#include <algorithm>
#include <csignal>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/hosts/conversation.hpp>

namespace gauntlet {
namespace {

constexpr std::size_t kLongestLine = std::size_t{1} << 20U;
constexpr Seconds kTimeToExit(1);

// Writing to a player that has gone must be an error of the player's, not the end of us. The signal
// is held back on this thread alone, since its handler belongs to the program that we run in.
ssize_t write_without_sigpipe(const Descriptor& pipe, std::string_view bytes) {
  sigset_t sigpipe;
  sigset_t before;
  sigemptyset(&sigpipe);
  sigaddset(&sigpipe, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &sigpipe, &before);
  const ssize_t written = write(pipe.get(), bytes.data(), bytes.size());
  const int cause = errno;
  if (sigset_t pending; written < 0 && cause == EPIPE && sigpending(&pending) == 0 &&
                        sigismember(&pending, SIGPIPE) == 1) {
    int taken = 0;
    sigwait(&sigpipe, &taken);
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  errno = cause;
  return written;
}

Child start(const std::vector<std::string>& command, const Pipe& input, const Pipe& output,
            const std::vector<std::string>& variables) {
  try {
    return Child::run(command, input.read_end.get(), output.write_end.get(), variables);
  } catch (const std::system_error& error) {
    throw PlayerError(
        fmt::format("did not start: {}: {}", quote(command.front()), error.code().message()));
  }
}

}  // namespace

Conversation::Conversation(const std::vector<std::string>& command, Seconds timeout,
                           const std::vector<std::string>& variables)
    : child_(start(command, to_player_, from_player_, variables)), timeout_(timeout) {
  keep_own_ends();
}

Conversation::Conversation(
    const std::function<int(const Descriptor& input, const Descriptor& output)>& body,
    Seconds timeout)
    : child_([&] { return body(to_player_.read_end, from_player_.write_end); }), timeout_(timeout) {
  keep_own_ends();
}

void Conversation::keep_own_ends() {
  to_player_.read_end.close();
  from_player_.write_end.close();
  fcntl(to_player_.write_end.get(), F_SETFL, O_NONBLOCK);
}

bool Conversation::await(const Descriptor& descriptor, short event, Deadline deadline) {
  for (;;) {
    throw_if_interrupted();
    const double left = Seconds(deadline - Clock::now()).count();
    pollfd watched{descriptor.get(), event, 0};
    if (poll(&watched, 1, static_cast<int>(std::clamp(left * 1000 + 1, 0.0, 100.0))) > 0) {
      return true;
    }
    if (left <= 0) return false;
  }
}

void Conversation::send(std::string_view lines) {
  const Deadline deadline = Clock::now() + timeout_;
  while (!lines.empty()) {
    const ssize_t written = write_without_sigpipe(to_player_.write_end, lines);
    if (written >= 0) {
      lines.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EAGAIN && errno != EINTR) {
      fail_on_closed("input");
    } else if (!await(to_player_.write_end, POLLOUT, deadline)) {
      throw PlayerError(fmt::format("did not read its input for {:g} s", timeout_.count()));
    }
  }
}

std::string_view Conversation::receive() {
  std::size_t length = unread().find('\n');
  for (const Deadline deadline = Clock::now() + timeout_; length == std::string_view::npos;) {
    const std::size_t searched = unread().size();
    if (searched > kLongestLine) {
      throw PlayerError(fmt::format("sent a line of more than {} bytes, starting {}", kLongestLine,
                                    quote(unread())));
    }
    if (!await(from_player_.read_end, POLLIN, deadline)) {
      throw PlayerError(fmt::format(
          "gave no answer within {:g} s: {}. If it is only slow, raise --timeout", timeout_.count(),
          searched == 0 ? "it hangs, or does not flush its output after each line"
                        : "it sent " + quote(unread()) + " but did not end the line"));
    }
    if (!read_more()) fail_on_closed("output");
    length = unread().find('\n', searched);
  }
  std::string_view line = unread().substr(0, length);
  consumed_ += length + 1;
  if (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

bool Conversation::read_more() {
  buffer_.erase(0, std::exchange(consumed_, 0));
  return from_player_.read_end.read_into(buffer_);
}

void Conversation::expect_silence() const {
  if (unread().empty()) return;
  throw PlayerError(fmt::format(
      "sent {} without being asked; only answers may go to standard output, other text to "
      "standard error",
      quote(unread().substr(0, unread().find('\n')))));
}

void Conversation::hang_up(std::string_view last_words) {
  try {
    send(last_words);
  } catch (const PlayerError&) {
    // It gave every answer; leaving a moment early harms nothing.
  }
  to_player_.write_end.close();
  if (await(from_player_.read_end, POLLIN, Clock::now() + kTimeToExit)) read_more();
  expect_silence();
  static_cast<void>(child_.wait(kTimeToExit));
}

void Conversation::fail_on_closed(std::string_view stream) const {
  const std::optional<Child::Ending> ending = child_.wait(std::min(timeout_, kTimeToExit));
  throw PlayerError(ending ? ending->how : fmt::format("closed its standard {}", stream));
}

std::string_view Conversation::unread() const {
  return std::string_view(buffer_).substr(consumed_);
}

}  // namespace gauntlet
