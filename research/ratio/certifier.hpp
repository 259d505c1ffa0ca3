// Turns partitions into checked proofs, on a second thread if it may.
#pragma once

#include <future>

#include <gauntlet/engine/stop.hpp>
#include <gauntlet/research/ratio/findings.hpp>
#include <gauntlet/support/clock.hpp>

namespace gauntlet::bounding {

class Certifier {
 public:
  Certifier(const Machine& machine, Findings& findings, bool may_use_thread);
  Certifier(const Certifier&) = delete;
  Certifier& operator=(const Certifier&) = delete;
  ~Certifier() { abandon(); }

  // During a long run: whether another proof is worth its time.
  [[nodiscard]] bool is_due(double share, Seconds left) const;
  // On the second thread, if it may.
  void begin(const Partition& partition, double share);
  // Takes in a finished proof.
  void collect();

  void certify(const Partition& partition);

  // Why the latest proof was not taken in, if it was not.
  [[nodiscard]] const std::string& failure() const { return failure_; }

 private:
  struct Outcome {
    Evidence evidence;
    std::string failure;
  };
  [[nodiscard]] Outcome checked(const Partition& partition,
                                const std::optional<Potential>& potential) const;
  void take_in(Outcome outcome);
  void abandon();

  std::string machine_;
  Findings& findings_;
  bool may_use_thread_;
  std::string failure_;
  double share_tried_ = 0;
  Clock::time_point last_tried_ = Clock::now();
  Seconds last_cost_{0};
  std::stop_source abandonment_;
  std::future<Outcome> pending_;
};

}  // namespace gauntlet::bounding
