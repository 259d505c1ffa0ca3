// `exec:COMMAND`: a player in another process, which speaks protocol 1.
#pragma once

#include <memory>

#include <gauntlet/engine/player.hpp>
#include <gauntlet/players/process_pool.hpp>

namespace gauntlet {

class Program : public Player {
 public:
  // `name` stands for the player in messages.
  Program(std::string name, const std::vector<std::string>& command, Seconds timeout,
          ProcessPool* pool);

  [[nodiscard]] std::vector<Number> probabilities() const override {
    return process_.probabilities;
  }
  Branches on_offer(const Offer& offer, Running running) override;
  void on_done(std::size_t branch, const Offer& completed) override;
  [[nodiscard]] bool plays_jobs() const override { return process_.plays_jobs; }
  Plan on_wake(const Moment& moment) override;
  void on_end() override;

 private:
  std::string_view ask(const std::string& question);
  [[noreturn]] void blame(const PlayerError& error, const std::string& occasion) const;

  std::string name_;
  ProcessPool* pool_;
  Process process_;
  // Lines that need no answer travel with the next question.
  std::string unsent_;
};

}  // namespace gauntlet
