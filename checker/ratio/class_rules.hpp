// What the checker knows of one class of instances. Each has its file in classes/.
#pragma once

#include <memory>

#include "differences.hpp"
#include "line.hpp"

namespace gauntlet::checker {

// What a certificate adds to the name of its class.
struct Restrictions {
  bool unit_weights = false;
  bool weight_is_length = false;
  std::size_t flexible = 0;                 // jobs with slack that are open at once
  std::optional<std::size_t> simultaneous;  // tight jobs that arrive at one instant
};

class ClassRules {
 public:
  virtual ~ClassRules() = default;

  // Whether it treats the offers of one instant alike, so that time stands still after an offer.
  [[nodiscard]] virtual bool groups_by_instant() const { return false; }
  // Whether each offer takes one unit of time to run.
  [[nodiscard]] virtual bool has_unit_length() const { return false; }
  // Whether an interval that lies inside another is no lighter.
  [[nodiscard]] virtual bool shorter_is_heavier() const { return false; }
  // Whether weight is a convex function of length, and so a sum of hinges.
  [[nodiscard]] virtual bool is_convex() const { return false; }

  // For a proof: adds only what holds of every offer of the class, at kNow and with kDeadline.
  virtual void confine_offer(Differences& times, std::int64_t grains, bool mid_instant) const = 0;
  // For the times of an instance. `older` is the latest deadline of what arrived at an earlier
  // instant.
  [[nodiscard]] virtual bool admits(const Arrival& arrival, const Line& older) const = 0;

  // Throws a Fault unless what the machine takes for granted holds in this class.
  void check_fit(const Machine& machine) const;

  Restrictions only;
};

// Throws a Fault if there is no such class, or its restrictions do not suit it.
std::unique_ptr<ClassRules> read_class(const Field& certificate);

}  // namespace gauntlet::checker
