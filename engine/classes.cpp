#include <algorithm>
#include <array>
#include <map>

#include <gauntlet/engine/classes.hpp>
#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

using WeightByLength = std::map<Number, Number>;

bool is_monotone(const Instance& intervals) {
  const Offer* latest = nullptr;        // to end, of all so far
  const Offer* latest_older = nullptr;  // of those that arrived strictly earlier
  for (std::size_t i = 0; i < intervals.size(); ++i) {
    const Offer& interval = intervals[i];
    if (i > 0 && intervals[i - 1].release < interval.release) latest_older = latest;
    if (latest_older != nullptr && interval.deadline < latest_older->deadline) return false;
    if (latest == nullptr || interval.deadline > latest->deadline) latest = &interval;
  }
  return true;
}

// Empty unless weight is a positive function of length that always rises or never does. Most real
// data fails that within a few rows.
std::optional<WeightByLength> one_way_function(const Instance& intervals) {
  WeightByLength function;
  bool rises = false;
  bool fails_to_rise = false;
  const auto note = [&](auto shorter, auto longer) {
    (shorter->second < longer->second ? rises : fails_to_rise) = true;
  };
  for (const Offer& interval : intervals) {
    const auto [point, is_new] = function.try_emplace(interval.length, interval.weight);
    if (interval.weight == 0 || point->second != interval.weight) return std::nullopt;
    if (!is_new) continue;
    if (point != function.begin()) note(std::prev(point), point);
    if (std::next(point) != function.end()) note(point, std::next(point));
    if (rises && fails_to_rise) return std::nullopt;
  }
  return function;
}

bool is_convex_from_origin(const WeightByLength& function) {
  std::pair<Number, Number> last;
  Number slope;
  for (const auto& [length, weight] : function) {
    const Number next_slope = (weight - last.second) / (length - last.first);
    if (next_slope < slope) return false;
    slope = next_slope;
    last = {length, weight};
  }
  return true;
}

constexpr std::array<ClassName, 6> kClassNames{{
    {InstanceClass::kEqual, "equal", "intervals of equal length"},
    {InstanceClass::kMonotone, "monotone", "monotone intervals"},
    {InstanceClass::kCBenevolent, "c-benevolent", "C-benevolent intervals"},
    {InstanceClass::kDBenevolent, "d-benevolent", "D-benevolent intervals"},
    {InstanceClass::kJobs, "jobs", "jobs of equal length"},
    {InstanceClass::kAny, "any", "intervals of any lengths"},
}};

}  // namespace

std::span<const ClassName> class_names() {
  return std::span(kClassNames).first(static_cast<std::size_t>(InstanceClass::kAny));
}

const ClassName& name_of(InstanceClass value) {
  return kClassNames[static_cast<std::size_t>(value)];
}

InstanceClass parse_class(std::string_view name) {
  const auto found = std::ranges::find(kClassNames, lower_case(name), &ClassName::name);
  if (found != kClassNames.end()) return found->value;
  throw InputError("there is no class " + quote(name) + ". Choose from " + join_names(kClassNames));
}

std::vector<InstanceClass> classify(const Instance& instance) {
  const bool equal = has_one_length(instance);
  std::vector<InstanceClass> classes;
  if (std::ranges::none_of(instance, has_slack)) {
    if (equal) classes.push_back(InstanceClass::kEqual);
    if (is_monotone(instance)) classes.push_back(InstanceClass::kMonotone);
    if (const auto function = one_way_function(instance)) {
      if (is_convex_from_origin(*function)) classes.push_back(InstanceClass::kCBenevolent);
      if (std::ranges::is_sorted(*function, std::greater<>(),
                                 &WeightByLength::value_type::second)) {
        classes.push_back(InstanceClass::kDBenevolent);
      }
    }
  }
  if (equal) classes.push_back(InstanceClass::kJobs);
  return classes;
}

bool is_in_class(const Instance& instance, InstanceClass kind) {
  if (kind == InstanceClass::kAny) return std::ranges::none_of(instance, has_slack);
  return std::ranges::count(classify(instance), kind) > 0;
}

}  // namespace gauntlet
