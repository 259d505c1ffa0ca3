// What is asked of the narrowing of a ratio, and how it ended.
#pragma once

#include <gauntlet/engine/stop.hpp>
#include <gauntlet/research/ratio/potential/partition.hpp>
#include <gauntlet/support/deadline.hpp>

namespace gauntlet::bounding {

struct Aim {
  Number gap;
  std::optional<Number> target;
  Clock::time_point deadline;
  bool may_use_thread = false;
  // Asked very often, so it is also the place to tell of progress.
  std::function<bool()> should_leave;
  std::function<void(const std::string&)> warn;
  // Looks for a bad instance in another way, and may return one.
  std::function<std::optional<Instance>()> second_opinion;
  // Gets, at the end, the partition with which the bounds met and the first that met the target.
  // Either may be null.
  std::function<void(const Partition*, const Partition*)> explain{};
};

struct Narrowed {
  std::string why_open;        // empty if the aim was met, or the machine is unbounded
  bool has_left = false;       // as `should_leave` said
  std::string why_no_proof{};  // in case `explain` gets no partition, though the bounds have met
};

// Says whether the work ended by itself, and not at the deadline or on being told to leave.
inline bool runs_within(const Aim& aim, Narrowed& result, const std::function<void()>& work) {
  const auto leave_if_told = [&] {
    if ((result.has_left = aim.should_leave())) throw Interrupted();
  };
  return runs_to_end([&] {
    const StopScope scope(aim.deadline, leave_if_told);
    work();
  });
}

}  // namespace gauntlet::bounding
