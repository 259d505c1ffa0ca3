// `exec:COMMAND`: a player in another process, which speaks protocol 1.
#pragma once

#include <memory>

#include <gauntlet/engine/player.hpp>
#include <gauntlet/players/conversation.hpp>

namespace gauntlet {

class Program : public Player {
 public:
  // `name` stands for the player in messages.
  Program(std::string name, const std::vector<std::string>& command, Seconds timeout);

  [[nodiscard]] std::vector<Number> probabilities() const override { return probabilities_; }
  Branches on_offer(const Offer& offer, Running running) override;
  void on_done(std::size_t branch, const Offer& completed) override;
  [[nodiscard]] bool plays_jobs() const override { return plays_jobs_; }
  Plan on_wake(const Moment& moment) override;
  void on_end() override;

 private:
  std::string_view ask(const std::string& question);
  [[noreturn]] void blame(const PlayerError& error, const std::string& occasion) const;

  std::string name_;
  std::unique_ptr<Conversation> conversation_;
  std::vector<Number> probabilities_;
  bool plays_jobs_ = false;
  // Lines that need no answer travel with the next question.
  std::string unsent_;
};

}  // namespace gauntlet
