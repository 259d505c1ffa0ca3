// Closes in on a machine's ratio from both sides (docs/find-a-ratio.md).
#pragma once

#include <gauntlet/engine/stop.hpp>
#include <gauntlet/research/ratio/findings.hpp>
#include <gauntlet/research/ratio/statistics.hpp>
#include <gauntlet/research/ratio/trace/tracer.hpp>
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
  std::string why_open;   // empty if the aim was met, or the machine is unbounded
  bool has_left = false;  // as `should_leave` said
};

// What it finds goes into `findings` as it comes, so an interrupt loses little.
Narrowed narrow(const TracedPlayer& trace, const Aim& aim, Findings& findings,
                Statistics& statistics);

}  // namespace gauntlet::bounding
