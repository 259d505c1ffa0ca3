#include "certifier.hpp"

#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding {

Certifier::Certifier(const Machine& machine, Findings& findings, bool may_use_thread)
    : machine_(machine_json(machine)), findings_(findings), may_use_thread_(may_use_thread) {}

Certifier::Outcome Certifier::checked(const Partition& partition,
                                      const std::optional<Potential>& potential) const {
  if (!potential) return {{}, "the solution of the linear program could not be made exact"};
  const Terms& terms = partition.graph().machine().terms;
  Outcome outcome{
      evidence_of_bound(terms, machine_, proof_json(partition, *potential), potential->ratio), ""};
  if (const auto fault = findings_.fault_in(outcome.evidence))
    outcome.failure = "the checker refused the proof: " + *fault;
  return outcome;
}

void Certifier::take_in(Outcome outcome) {
  failure_ = std::move(outcome.failure);
  if (failure_.empty()) findings_.keep(std::move(outcome.evidence));
}

void Certifier::collect() {
  if (!pending_.valid() || pending_.wait_for(Seconds(0)) != std::future_status::ready) return;
  take_in(pending_.get());
  last_cost_ = Clock::now() - last_tried_;
}

bool Certifier::is_due(double share, Seconds left) const {
  const Seconds pause = Clock::now() - last_tried_;
  const bool is_last_chance = left < 2 * last_cost_ + kShortestPause / 10 && pause > last_cost_;
  const bool is_time =
      pause > std::max(kShortestPause, (may_use_thread_ ? 1 : 4) * last_cost_) || is_last_chance;
  return is_time && !pending_.valid() && share >= share_tried_ * (1 + 1e-7) + 1e-7;
}

void Certifier::begin(const Partition& partition, double share) {
  share_tried_ = share;
  last_tried_ = Clock::now();
  if (!may_use_thread_) {
    certify(partition);
    last_cost_ = Clock::now() - std::exchange(last_tried_, Clock::now());
    return;
  }
  abandonment_ = {};
  pending_ = std::async(std::launch::async, [this, copy = partition] {
    const StopScope scope(abandonment_.get_token());
    return checked(copy, find_exact_potential(copy));
  });
}

void Certifier::abandon() {
  abandonment_.request_stop();
  pending_ = {};
}

void Certifier::certify(const Partition& partition) {
  take_in(checked(partition, find_exact_potential(partition)));
  if (failure_.empty()) abandon();
}

}  // namespace gauntlet::bounding
