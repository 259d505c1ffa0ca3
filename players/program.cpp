#include <fmt/core.h>

#include <gauntlet/players/program.hpp>
#include <gauntlet/players/protocol.hpp>

namespace gauntlet {

Program::Program(std::string name, const std::vector<std::string>& command, Seconds timeout,
                 ProcessPool* pool)
    : name_(std::move(name)), pool_(pool) {
  if (auto idle = pool == nullptr ? std::nullopt : pool->take(name_)) {
    process_ = std::move(*idle);
    unsent_ = "reset\n";
    return;
  }
  try {
    process_.conversation = std::make_unique<Conversation>(command, timeout);
    std::string_view greeting = ask("gauntlet 1\n");
    process_.plays_jobs = protocol::asks_for_jobs(greeting);
    if (process_.plays_jobs) greeting = process_.conversation->receive();
    process_.probabilities = protocol::read_probabilities(greeting);
  } catch (const PlayerError& error) {
    blame(error, "before the game");
  }
}

Branches Program::on_offer(const Offer& offer, Running /*running*/) {
  try {
    return protocol::read_answer(ask(protocol::offer_line(offer)), process_.probabilities.size());
  } catch (const PlayerError& error) {
    blame(error, "at " + describe(offer));
  }
}

void Program::on_done(std::size_t branch, const Offer& completed) {
  unsent_ += fmt::format("done {} {}\n", branch, completed.id);
}

Plan Program::on_wake(const Moment& moment) {
  try {
    return protocol::read_plan(ask("wake " + moment.now.str() + "\n"),
                               process_.probabilities.size());
  } catch (const PlayerError& error) {
    blame(error, "when woken at time " + decimal(moment.now));
  }
}

void Program::on_end() {
  try {
    if (pool_ == nullptr) return process_.conversation->hang_up("quit\n");
    process_.conversation->expect_silence();
    pool_->keep(name_,
                {std::move(process_.conversation), process_.probabilities, process_.plays_jobs});
  } catch (const PlayerError& error) {
    blame(error, "after the last offer");
  }
}

std::string_view Program::ask(const std::string& question) {
  process_.conversation->expect_silence();
  unsent_ += question;
  process_.conversation->send(unsent_);
  unsent_.clear();
  return process_.conversation->receive();
}

void Program::blame(const PlayerError& error, const std::string& occasion) const {
  throw PlayerError(fmt::format("{}, the player {} {}", occasion, quote(name_), error.what()));
}

}  // namespace gauntlet
