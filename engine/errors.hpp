// The three ways in which a command ends early through no fault of Gauntlet's.
// Any other exception is a bug, in Gauntlet or in an adversary.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace gauntlet {

// Bad options or a bad file.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The player did not start, crashed, timed out or answered wrongly.
class PlayerError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The player answers the same offers in two ways.
class HiddenCoin : public PlayerError {
 public:
  using PlayerError::PlayerError;
};

class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted") {}
};

// Asks all running work to throw Interrupted soon. Safe in a signal handler.
void request_interrupt() noexcept;
void clear_interrupt() noexcept;
bool interrupt_is_requested() noexcept;
void throw_if_interrupted();

// Outside text made safe for a terminal: control characters and broken UTF-8 become \xNN.
std::string printable(std::string_view text);

// Outside text for a message: printable, shortened and in quotes.
std::string quote(std::string_view text);

}  // namespace gauntlet
