#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/engine/number/reading.hpp>
#include <gauntlet/research/search/decimals.hpp>
#include <gauntlet/research/search/space.hpp>
#include <gauntlet/research/search/tunables.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::searching {
namespace {

void make_monotone(Instance& intervals) {
  Number latest;        // deadline so far
  Number latest_older;  // among those that arrived strictly earlier
  for (std::size_t i = 0; i < intervals.size(); ++i) {
    Offer& interval = intervals[i];
    if (i > 0 && intervals[i - 1].release < interval.release) latest_older = latest;
    if (interval.deadline < latest_older) {
      interval.deadline = latest_older;
      interval.length = latest_older - interval.release;
    }
    latest = max(latest, interval.deadline);
  }
}

// A job for which there is no room loses its slack, and such an interval comes a moment later.
void thin_out(Instance& jobs, const Space& space) {
  Number now;
  std::size_t tight = 0;     // that arrived now
  std::vector<Number> open;  // deadlines of jobs with slack
  for (Offer& job : jobs) {
    if (job.release > now) {
      now = job.release;
      tight = 0;
    }
    std::erase_if(open, [&](const Number& deadline) { return deadline <= now; });
    if (open.size() >= space.most_flexible(jobs.size())) job.deadline = job.release + job.length;
    if (!has_slack(job) && ++tight > space.tight_at_once) {
      now += nearly(kSmallest);
      tight = 1;
    }
    if (job.release < now) space.set(job, Trait::kRelease, now);
    if (has_slack(job)) open.push_back(job.deadline);
  }
}

std::optional<Space> space_of_power(InstanceClass kind, const Number& power) {
  const bool rises = kind == InstanceClass::kCBenevolent;
  if (power < (rises ? 1 : -kSteepestPower) || power > (rises ? kSteepestPower : 0)) return {};
  for (int degree = 1; degree <= kHighestDegree; ++degree) {
    if (const auto exponent = (power * degree).to_integer()) {
      if (std::abs(*exponent) > kLargestExponent) break;
      return Space{kind, static_cast<int>(*exponent), degree};
    }
  }
  return {};
}

Space read_power(InstanceClass kind, std::string_view weight_function) {
  const auto [family, parameter] = split_once(weight_function, ":");
  if (family == "power" && !parameter.empty()) {
    const Number power = read_number(parameter, "the weight function's power");
    if (const auto space = space_of_power(kind, power)) return *space;
  }
  const bool rises = kind == InstanceClass::kCBenevolent;
  throw InputError(fmt::format(
      "{} is no weight function for {}. Write power:K for length^K, with K from {} to {}. A "
      "fraction such as {} may have a numerator of up to {} and a denominator of up to {}",
      quote(weight_function), name_of(kind).description, rises ? 1 : -kSteepestPower,
      rises ? kSteepestPower : 0, rises ? "3/2" : "-1/2", kLargestExponent, kHighestDegree));
}

}  // namespace

Number Space::value_of(const Offer& offer, Trait trait) const {
  if (trait == Trait::kRelease) return offer.release;
  if (trait == Trait::kWeight) return offer.weight;
  if (trait == Trait::kSlack) return offer.deadline - offer.release - offer.length;
  if (degree == 1) return offer.length;
  // Bézout: where a × exponent + b × degree = 1, the root is weight^a × length^b.
  int a = 1;
  while ((1 - a * exponent) % degree != 0) ++a;
  return pow(offer.weight, a) * pow(offer.length, (1 - a * exponent) / degree);
}

Number Space::root_near(const Number& length) const {
  return degree == 1 ? length : nearly(std::pow(length.to_double(), 1.0 / degree));
}

bool Space::allows_weight_of(const Offer& offer) const {
  if (is_benevolent()) return pow(offer.weight, degree) == pow(offer.length, exponent);
  return !unweighted || offer.weight == 1;
}

bool has_unit_length(const Instance& instance) {
  return std::ranges::all_of(instance, [](const Offer& offer) { return offer.length == 1; });
}

std::span<const Trait> Space::traits() const {
  static constexpr std::array kOfEqual{Trait::kWeight, Trait::kRelease};
  static constexpr std::array kOfMonotone{Trait::kWeight, Trait::kRelease, Trait::kLength};
  static constexpr std::array kOfBenevolent{Trait::kLength, Trait::kRelease};
  static constexpr std::array kOfJobs{Trait::kWeight, Trait::kRelease, Trait::kSlack};
  if (is_benevolent()) return kOfBenevolent;
  std::span<const Trait> all = kOfEqual;
  if (kind == InstanceClass::kMonotone || kind == InstanceClass::kAny) all = kOfMonotone;
  if (kind == InstanceClass::kJobs && flexible > 0) all = kOfJobs;
  return all.subspan(unweighted ? 1 : 0);
}

bool Space::has(Trait trait) const { return std::ranges::count(traits(), trait) > 0; }

std::string Space::weight_function() const {
  if (is_benevolent()) return "power:" + Number(exponent, degree).str();
  return unweighted ? "unit" : "";
}

void Space::set(Offer& offer, Trait trait, const Number& value) const {
  const auto positive = [&] { return value > 0 ? value : nearly(kSmallest); };
  Number slack = value_of(offer, Trait::kSlack);
  if (trait == Trait::kRelease) offer.release = max(value, 0);
  if (trait == Trait::kWeight && !unweighted) offer.weight = positive();
  if (trait == Trait::kSlack) slack = min(max(value, 0), 2 * kMostJobsWithSlack);
  if (trait == Trait::kLength) {
    offer.length = positive();
    if (is_benevolent()) offer.weight = exponent == 1 ? offer.length : pow(offer.length, exponent);
    if (degree != 1) offer.length = pow(offer.length, degree);
  }
  offer.deadline = offer.release + offer.length + slack;
}

Offer Space::interval(const Number& release, double weight) const {
  Offer offer{0, release, release + 1, 1, 1};
  if (weights_vary())
    set(offer, size(), nearly(is_benevolent() ? std::pow(weight, 1.0 / exponent) : weight));
  return offer;
}

void Space::repair(Instance& instance) const {
  if (!std::ranges::is_sorted(instance, {}, &Offer::release)) put_in_order(instance);
  for (Id id = 0; id < instance.size(); ++id) instance[id].id = id;
  if (kind == InstanceClass::kMonotone) make_monotone(instance);
  if (kind == InstanceClass::kJobs &&
      std::min(most_flexible(instance.size()), tight_at_once) < instance.size()) {
    thin_out(instance, *this);
  }
}

std::vector<Space> spaces_for(InstanceClass kind, std::string_view weight_function) {
  if (!Space{kind}.is_benevolent()) {
    if (weight_function.empty()) return {{kind}};
    if (weight_function == "unit") return {{.kind = kind, .unweighted = true}};
    throw InputError(
        fmt::format("only the classes c-benevolent and d-benevolent have a weight function other "
                    "than 'unit', and the class is {}",
                    name_of(kind).name));
  }
  if (weight_function == "unit" && kind == InstanceClass::kDBenevolent) return {{kind, 0}};
  if (!weight_function.empty()) return {read_power(kind, weight_function)};
  if (kind == InstanceClass::kCBenevolent) return {{kind, 1}, {kind, 2}, {kind, 4}};
  return {{kind, -1}, {kind, 0}, {kind, -4}};
}

std::optional<Space> space_around(InstanceClass kind, const Offer& offer) {
  const double power = estimate_log2(offer.weight) / estimate_log2(offer.length);
  for (int degree = 1; degree <= kHighestDegree && std::fabs(power) <= kLargestExponent; ++degree) {
    const auto space = space_of_power(kind, Number(std::llround(power * degree), degree));
    if (space && space->allows_weight_of(offer)) return space;
  }
  return {};
}

}  // namespace gauntlet::searching
