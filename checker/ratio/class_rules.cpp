#include "class_rules.hpp"

#include "classes/benevolent.hpp"
#include "classes/equal.hpp"
#include "classes/jobs.hpp"
#include "classes/monotone.hpp"

namespace gauntlet::checker {
namespace {

constexpr std::size_t kMostJobsAtOnce = 8;

std::unique_ptr<ClassRules> class_named(const Field& field) {
  const std::string& name = field.text();
  if (name == "equal") return std::make_unique<EqualRules>();
  if (name == "monotone") return std::make_unique<MonotoneRules>();
  if (name == "jobs") return std::make_unique<JobRules>();
  if (name != "c-benevolent" && name != "d-benevolent") field.fail("names no class with bounds");
  return std::make_unique<BenevolentRules>(name == "c-benevolent");
}

}  // namespace

void ClassRules::check_fit(const Machine& machine) const {
  const bool fits_jobs = machine.has_jobs ? has_unit_length() : only.flexible == 0;
  if (!fits_jobs || machine.unit_weights != only.unit_weights ||
      machine.weighs_lengths != is_convex() || machine.wakes != only.simultaneous.has_value())
    throw Fault("the automaton is made for other instances than the certificate names");
}

std::unique_ptr<ClassRules> read_class(const Field& certificate) {
  std::unique_ptr<ClassRules> rules = class_named(certificate["class"]);
  Restrictions& only = rules->only;
  if (certificate.has("weight_function")) {
    const Field function = certificate["weight_function"];
    (rules->is_convex() ? only.weight_is_length : only.unit_weights) = true;
    if (function.text() != (rules->is_convex() ? "power:1" : "unit"))
      function.fail("is not one with bounds in this class");
  }
  if (certificate["class"].text() == "jobs") {
    only.flexible = read_size(certificate["flexible"], kMostJobsAtOnce);
  } else if (certificate.has("flexible")) {
    certificate["flexible"].fail("is only for jobs");
  }
  if (certificate.has("simultaneous")) {
    only.simultaneous = read_size(certificate["simultaneous"], kMostJobsAtOnce);
    if (!rules->has_unit_length()) certificate["simultaneous"].fail("is only for one length");
  }
  return rules;
}

}  // namespace gauntlet::checker
