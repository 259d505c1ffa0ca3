#include <fmt/core.h>

#include <gauntlet/players/program.hpp>
#include <gauntlet/players/protocol.hpp>

namespace gauntlet {

Program::Program(std::string name, const std::vector<std::string>& command, Seconds timeout)
    : name_(std::move(name)) {
  try {
    conversation_ = std::make_unique<Conversation>(command, timeout);
    std::string_view greeting = ask("gauntlet 1\n");
    plays_jobs_ = protocol::asks_for_jobs(greeting);
    if (plays_jobs_) greeting = conversation_->receive();
    probabilities_ = protocol::read_probabilities(greeting);
  } catch (const PlayerError& error) {
    blame(error, "before the game");
  }
}

Branches Program::on_offer(const Offer& offer, Running /*running*/) {
  try {
    return protocol::read_answer(ask(protocol::offer_line(offer)), probabilities_.size());
  } catch (const PlayerError& error) {
    blame(error, "at " + describe(offer));
  }
}

void Program::on_done(std::size_t branch, const Offer& completed) {
  unsent_ += fmt::format("done {} {}\n", branch, completed.id);
}

Plan Program::on_wake(const Moment& moment) {
  try {
    return protocol::read_plan(ask("wake " + moment.now.str() + "\n"), probabilities_.size());
  } catch (const PlayerError& error) {
    blame(error, "when woken at time " + decimal(moment.now));
  }
}

void Program::on_end() {
  try {
    conversation_->hang_up("quit\n");
  } catch (const PlayerError& error) {
    blame(error, "after the last offer");
  }
}

std::string_view Program::ask(const std::string& question) {
  conversation_->expect_silence();
  unsent_ += question;
  conversation_->send(unsent_);
  unsent_.clear();
  return conversation_->receive();
}

void Program::blame(const PlayerError& error, const std::string& occasion) const {
  throw PlayerError(fmt::format("{}, the player {} {}", occasion, quote(name_), error.what()));
}

}  // namespace gauntlet
