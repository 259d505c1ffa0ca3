// Lines of text to and from a player's process. Every failure is a PlayerError whose text
// continues the words "the player", and no call waits longer than the timeout.
#pragma once

#include <string_view>

#include <gauntlet/engine/descriptor.hpp>
#include <gauntlet/players/child.hpp>

namespace gauntlet {

class Conversation {
 public:
  Conversation(const std::vector<std::string>& command, Seconds timeout);

  void send(std::string_view lines);
  // Without its line ending. Valid until the next call.
  std::string_view receive();
  // Fails if the player has written something that was not asked for.
  void expect_silence() const;
  // Sends the last words, and gives the process a moment to exit by itself.
  void hang_up(std::string_view last_words);

 private:
  using Deadline = std::chrono::time_point<std::chrono::steady_clock, Seconds>;
  static bool await(const Descriptor& descriptor, short event, Deadline deadline);
  bool read_more();
  [[noreturn]] void fail_on_closed(std::string_view stream) const;
  [[nodiscard]] std::string_view unread() const;

  Pipe to_player_;
  Pipe from_player_;
  Child child_;
  Seconds timeout_;
  std::string buffer_;
  std::size_t consumed_ = 0;
};

}  // namespace gauntlet
