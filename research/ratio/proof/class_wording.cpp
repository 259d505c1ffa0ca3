#include "class_wording.hpp"

#include <fmt/format.h>

namespace gauntlet::bounding::written {
namespace {

std::string tell_end(const Terms& terms) {
  switch (terms.instance_class) {
    case InstanceClass::kEqual:
      return "ends at $t + 1$";
    case InstanceClass::kMonotone:
      return "ends at a time $d > t$, no earlier than any that arrived at an earlier instant";
    case InstanceClass::kJobs:
      return "may run for one unit of time, from any start, until its deadline $d ≥ t + 1$";
    default:
      return "ends at a time $d > t$";
  }
}

void add_lengths(const Terms& terms, ClassWording& wording) {
  wording.instances =
      "Intervals are offered at their release times. One that arrives at the time $t ≥ 0$ has a "
      "length $w > 0$, ends at $d = t + w$, and weighs ";
  wording.instances += terms.has_hinge()
                           ? "$f(w)$, for one convex and increasing function with $f(0) = 0$."
                           : "$w$.";
  if (terms.has_hinge()) {
    wording.reduction =
        "Let $f$ be 0 below 0. Each inequality in $f$ follows from its convexity: it is enough to "
        "try the functions $max( 0 , w - θ )$ with $θ ≥ 0$, since $f$ is a sum of their multiples. "
        "Terms that stand on both sides are left out. ";
  }
  wording.notation = " No interval has more left than its length.";
  wording.formulas = ", with $e = t$ if the schedule takes an offer, and $db = t$ if $b$ completes";
  wording.until =
      "just after it. While time passes, and $e$ keeps up with it, the row stays and its bound "
      "does not fall, unless Table 2 has a line for a wait of $u$";
}

void add_jobs(const Terms& terms, bool windows_close_early, ClassWording& wording) {
  if (terms.flexible > 0) {
    wording.notation += windows_close_early
                            ? " A job with slack passes, before any other event, once it can no "
                              "longer be started."
                            : " A job with slack passes at its deadline, before any other event.";
    wording.notation +=
        " Those that have not passed have the deadlines $z1$, $z2$, and "
        "so on, oldest first. The schedule may take such a job and start it later: the lead counts "
        "it at once, and it is owed until it is started, which the times must allow.";
    wording.events = {"the start of an owed job", "the passing of a job"};
  }
  if (!terms.wakes()) return;
  wording.instances +=
      " The player is woken after the completions and offers of an instant, and at its alarm. A "
      "branch may then take a job that waits, and runs it until $t + 1$.";
  wording.events.emplace_back("a wake-up");
}

}  // namespace

ClassWording wording_for(const Terms& terms, bool windows_close_early) {
  ClassWording wording;
  wording.instances = fmt::format(
      "{} are offered at their release times. One that arrives at the time $t ≥ 0$ has {} and {}.",
      terms.instance_class == InstanceClass::kJobs ? "Jobs" : "Intervals",
      terms.has_unit_weights() ? "the weight 1"
      : terms.positive_weights ? "a weight $w > 0$"
                               : "a weight $w ≥ 0$",
      tell_end(terms));
  if (terms.shorter_is_heavier()) {
    wording.instances += " The weight is a function of the length that never rises.";
    wording.notation =
        " Of the class we use only that an offer with $d ≤ db$ lies within the interval of branch "
        "$b$, so that $wb ≤ w$.";
  }
  if (terms.instance_class == InstanceClass::kMonotone)
    wording.events = {"the passing of time after an offer"};
  if (terms.weighs_lengths()) add_lengths(terms, wording);
  if (terms.has_jobs()) add_jobs(terms, windows_close_early, wording);
  if (terms.period != 0) wording.events.emplace_back("a move of $T$");
  return wording;
}

}  // namespace gauntlet::bounding::written
