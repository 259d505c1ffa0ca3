#include "scope.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/crowding.hpp>
#include <gauntlet/research/ratio/classes/benevolent.hpp>
#include <gauntlet/research/ratio/classes/equal.hpp>
#include <gauntlet/research/ratio/classes/jobs.hpp>
#include <gauntlet/research/ratio/classes/monotone.hpp>
#include <gauntlet/research/ratio/tunables.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {
namespace {

const std::vector<const ClassRules*>& classes_with_bounds() {
  static const EqualRules equal;
  static const MonotoneRules monotone;
  static const BenevolentRules convex(InstanceClass::kCBenevolent);
  static const BenevolentRules falling(InstanceClass::kDBenevolent);
  static const JobRules jobs;
  static const std::vector<const ClassRules*> all{&equal, &monotone, &convex, &falling, &jobs};
  return all;
}

// Empty for "", and 0 for "unit".
std::optional<Number> exponent_of(std::string_view weight_function) {
  const std::string spelt = lower_case(trim(weight_function));
  if (spelt.empty()) return std::nullopt;
  if (spelt == "unit") return 0;
  if (const auto [kind, exponent] = split_once(spelt, ":"); kind == "power" && !exponent.empty())
    return Number::parse(exponent);
  throw InputError("the weight function must be unit or power:K, as in power:1; it is " +
                   quote(weight_function));
}

void set_weight_function(std::string_view spelt, Terms& terms) {
  const std::optional<Number> exponent = exponent_of(spelt);
  if (!exponent) return;
  const InstanceClass implied = class_implied_by(spelt);
  if (terms.instance_class == InstanceClass::kAny) terms.instance_class = implied;
  if (terms.instance_class != implied && (*exponent != 0 || terms.weighs_lengths())) {
    throw InputError(fmt::format("the weight function {} belongs to the class {}, and not to {}",
                                 quote(spelt), name_of(implied).name,
                                 name_of(terms.instance_class).name));
  }
  terms.weight_function = *exponent == 0   ? WeightFunction::kUnit
                          : *exponent == 1 ? WeightFunction::kLength
                                           : WeightFunction::kOther;
}

std::string tell_intervals(const Terms& terms) {
  if (terms.weight_function == WeightFunction::kLength)
    return "intervals whose weight is their length";
  if (terms.has_unit_weights() && terms.instance_class == InstanceClass::kDBenevolent)
    return "intervals of any length with unit weights";
  const ClassRules* rules = rules_of(terms.instance_class);
  if (rules == nullptr) return std::string(name_of(terms.instance_class).description);
  const bool has_condition = terms.positive_weights && !rules->has_positive_weights();
  return std::string(rules->scope()) + (terms.has_unit_weights() ? " with unit weights"
                                        : has_condition          ? " with positive weights"
                                                                 : "");
}

}  // namespace

const ClassRules* rules_of(InstanceClass kind) {
  const auto found = std::ranges::find(classes_with_bounds(), kind, &ClassRules::kind);
  return found == classes_with_bounds().end() ? nullptr : *found;
}

bool has_upper_bounds(InstanceClass kind) { return rules_of(kind) != nullptr; }

std::string tell_classes_with_bounds(std::string_view last_joint) {
  std::string names = join(classes_with_bounds(), [](const ClassRules* rules) {
    return std::string(name_of(rules->kind()).name);
  });
  return names.replace(names.rfind(", "), 2, last_joint);
}

bool has_upper_bounds(const Terms& terms) {
  return has_upper_bounds(terms.instance_class) && terms.weight_function != WeightFunction::kOther;
}

InstanceClass class_implied_by(std::string_view weight_function) {
  const std::optional<Number> exponent = exponent_of(weight_function);
  if (!exponent) return InstanceClass::kEqual;
  return *exponent > 0 ? InstanceClass::kCBenevolent : InstanceClass::kDBenevolent;
}

Terms terms_for(const RatioOptions& options) {
  Terms terms{options.instance_class};
  set_weight_function(options.weight_function, terms);
  const ClassRules* rules = rules_of(terms.instance_class);
  terms.positive_weights = rules != nullptr && rules->has_positive_weights();
  if (terms.instance_class == InstanceClass::kJobs) {
    terms.flexible = options.flexible.value_or(1);
  } else if (options.flexible) {
    throw InputError("only the class jobs has flexible jobs. Add --class jobs");
  }
  if (terms.flexible > kMostFlexibleJobs) {
    throw InputError(fmt::format("at most {} jobs can be flexible, and not {}", kMostFlexibleJobs,
                                 terms.flexible));
  }
  if (options.simultaneous < 1 || options.simultaneous > kMostSimultaneousJobs) {
    throw InputError(fmt::format("from 1 to {} tight jobs can be simultaneous, and not {}",
                                 kMostSimultaneousJobs, options.simultaneous));
  }
  return terms;
}

Terms terms_for(const RatioOptions& options, const PlayerRecipe& recipe) {
  Terms terms = terms_for(options);
  const ClassRules* rules = rules_of(terms.instance_class);
  if (rules != nullptr && rules->length() && recipe.create()->plays_jobs())
    terms.simultaneous = options.simultaneous;
  return terms;
}

std::string_view spelling_of(WeightFunction function) {
  return function == WeightFunction::kUnit     ? "unit"
         : function == WeightFunction::kLength ? "power:1"
                                               : "";
}

std::string tell_scope(const Terms& terms) {
  std::vector<std::string> limits;
  if (terms.instance_class == InstanceClass::kJobs) {
    limits.push_back(terms.flexible == 0
                         ? "none with slack"
                         : fmt::format("at most {} with slack open at once", terms.flexible));
  }
  if (terms.simultaneous) {
    limits.push_back(fmt::format("at most {} {}released at one instant", *terms.simultaneous,
                                 terms.flexible == 0 ? "" : "without slack "));
  }
  std::string scope = tell_intervals(terms);
  if (!limits.empty()) scope += " (" + join(limits, std::identity(), ", and ") + ")";
  if (!terms.most_offers) return scope;
  return "instances of up to " + counted(*terms.most_offers, "offer") + ", of " + scope;
}

bool admits(const Terms& terms, const Instance& instance) {
  const auto has_its_weight = [&](const Offer& offer) {
    if (terms.has_unit_weights()) return offer.weight == 1;
    return terms.weight_function != WeightFunction::kLength || offer.weight == offer.length;
  };
  return is_in_class(instance, terms.instance_class) &&
         std::ranges::all_of(instance, has_its_weight) &&
         most_flexible_at_once(instance) <= terms.flexible &&
         (!terms.simultaneous || most_tight_at_once(instance) <= *terms.simultaneous);
}

}  // namespace gauntlet::bounding
