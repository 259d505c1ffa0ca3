// The channel to a player's process. No call waits longer than the timeout.
#pragma once

#include <gauntlet/hosts/channel.hpp>
#include <gauntlet/hosts/child.hpp>
#include <gauntlet/support/descriptor.hpp>

namespace gauntlet {

class Conversation : public Channel {
 public:
  // `variables` are as for Child::run.
  Conversation(const std::vector<std::string>& command, Seconds timeout,
               const std::vector<std::string>& variables = {});
  // With a fork of this process, which runs `body` on its ends of the two pipes.
  Conversation(const std::function<int(const Descriptor& input, const Descriptor& output)>& body,
               Seconds timeout);

  void send(std::string_view lines) override;
  std::string_view receive() override;
  void expect_silence() const override;
  void hang_up(std::string_view last_words) override;

 private:
  using Deadline = std::chrono::time_point<std::chrono::steady_clock, Seconds>;
  static bool await(const Descriptor& descriptor, short event, Deadline deadline);
  void keep_own_ends();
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
