#include "case_oracle.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/gmp.hpp>
#include <gauntlet/engine/number/numeral.hpp>
#include <gauntlet/research/ratio/trace/renaming.hpp>
#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding {
namespace {

constexpr const char* kNotRepeatable =
    "compares other things when it is called again in the same state";

// The least multiple of `multiple` that the denominator of x divides, unless that exceeds `most`.
std::optional<int> with_denominator_of(const Number& x, int multiple, int most) {
  const mpz_class both = lcm(to_mpq(x).get_den(), mpz_class(multiple));
  return both <= most ? std::optional(static_cast<int>(both.get_si())) : std::nullopt;
}

// No time is negative. Knowing that spares most players the clock of the origin.
bool is_surely_positive_time(const Form& form, bool strict) {
  return !form.is_weight() && (strict ? form.constant > 0 : form.constant >= 0) &&
         std::ranges::all_of(form.terms, [](const auto& term) { return term.second > 0; });
}

// A float such as 0.3 is slightly off the fraction that was meant.
int resolution_for(const Number& gap, int resolution) {
  for (int finer = resolution; finer <= kFinestResolution; finer += resolution) {
    if (nearly_whole(gap * finer)) return finer;
  }
  return resolution;
}

// 0 if that would be too far. It is one more than the gap, since the clock of an offer is its
// deadline.
int horizon_for(const Number& gap) {
  const Number reach = ceil(max(gap, -gap)) + 1;
  return reach <= kFarthestHorizon ? static_cast<int>(reach.to_integer().value_or(0)) : 0;
}

bool is_difference(const Form& form) {
  return form.constant == 0 && form.terms.size() == 2 &&
         form.terms.begin()->second == -form.terms.rbegin()->second;
}

bool is_order_of_clocks(const Form& form) {
  return is_difference(form) && form.terms.begin()->first.kind == Variable::kTime;
}

// A form on lengths with the sign that this one on weights has, whatever the weight function.
Form for_every_function(const Form& form) {
  Form lengths = with_kind(form, Variable::kLength);
  if (is_difference(form) || is_surely_positive_time(lengths, false) ||
      is_surely_positive_time(plus_multiple({}, -1, lengths), false))
    return lengths;
  throw Untraceable(
      "compares weights with a factor, a sum or a constant, so its answers depend on the weight "
      "function. For weight = length, --weight-function power:1 gives it a bound");
}

// Adds that multiple of `zero` which cancels the variable.
Form without(const Form& form, const Form& variable, const Form& zero) {
  const auto term = form.terms.find(variable.terms.begin()->first);
  return term == form.terms.end() ? form : plus_multiple(form, -term->second, zero);
}

}  // namespace

CaseOracle::CaseOracle(Place& place, const Descent& descent, Zone zone, const Terms& terms,
                       int horizon)
    : place_(place),
      descent_(descent),
      zone_(std::move(zone)),
      terms_(terms),
      horizon_(horizon),
      weights_(place.weights + (descent.root == kOfferRoot ? 1 : 0)),
      cone_(weights_),
      node_(descent.root) {
  if (terms.has_levels) start_levels();
  const auto know_positive = [&](std::size_t weight) {
    if (levels_) return levels_->learn({weight, levels_->zero()}, true);
    cone_.narrow({unit_vector(weights_, weight), true});
  };
  know_positive(0);
  if (!terms.positive_weights) return;
  if (descent.root == kOfferRoot) know_positive(place.weights);
  std::ranges::for_each(place.offered_weights(), know_positive);
}

std::size_t CaseOracle::last_node() const {
  if (depth_ < descent_.answers.size()) throw Untraceable(std::string("it ") + kNotRepeatable);
  return node_;
}

bool CaseOracle::decide(const Form& form, bool strict) {
  if (++comparisons_ > kMostComparisons) throw Untraceable("loops on a weight or a time");
  if (is_surely_positive_time(form, strict)) return true;
  if (is_surely_positive_time(plus_multiple({}, -1, form), !strict)) return false;
  if (levels_ && form.is_weight()) return decide_levels(form, strict);
  if (terms_.weighs_lengths())
    return decide_on_lengths(form.is_weight() ? for_every_function(form) : form, strict);
  return form.is_weight() ? decide_on_weights(form, strict) : fork_on(time_test(form, strict));
}

bool CaseOracle::decide_on_lengths(const Form& form, bool strict) {
  if (form.is_constant()) return is_positive(form, strict);
  if (is_order_of_clocks(form)) return fork_on(time_test(form, strict));
  Form in_lengths = form;
  Form in_clocks = form;
  for (const auto& [release, deadline, length, weight] : intervals_) {
    const Form zero = plus_multiple(plus_multiple(release, 1, length), -1, deadline);
    in_lengths = without(in_lengths, release, zero);
    in_clocks = without(in_clocks, length, zero);
  }
  Form lengths{{}, in_lengths.constant};
  LengthTest test;
  for (const auto& [variable, factor] : in_lengths.terms) {
    if (variable.kind == Variable::kLength) {
      lengths.terms[variable] = factor;
    } else {
      add_multiple(test.clocks, factor, {{variable.index, 1}, {kOrigin, -1}});
    }
  }
  if (test.clocks.empty())
    return lengths.is_constant() ? is_positive(lengths, strict)
                                 : decide_on_weights(lengths, strict);
  if (in_clocks.is_constant() || is_order_of_clocks(in_clocks))
    return decide_on_lengths(in_clocks, strict);
  if (test.clocks.contains(kOrigin) && !terms_.reads_origin) {
    FinerTime finer{terms_, horizon_};
    finer.terms.reads_origin = true;
    throw FinerTime(finer);
  }
  test.half = {coefficients_of(lengths, weights_), strict};
  return fork_on(test);
}

bool CaseOracle::decide_on_weights(const Form& form, bool strict) {
  const Halfspace half{primitive(coefficients_of(form, weights_)), strict};
  if (const Cone::Side side = cone_.side_of(half); side != Cone::kBoth)
    return side == Cone::kInside;
  const bool answer = fork_on(half);
  cone_.narrow(answer ? half : half.complement());
  return answer;
}

TimeTest CaseOracle::time_test(const Form& form, bool strict) const {
  std::vector<std::pair<std::size_t, Number>> clocks;
  FinerTime finer{terms_, horizon_};
  for (const auto& [variable, coefficient] : form.terms) {
    clocks.emplace_back(variable.index, coefficient);
    if (variable.kind != Variable::kRelease || variable.index == kNow) continue;
    finer.terms.keeps_releases = true;
    throw FinerTime(finer);
  }
  if (clocks.size() == 1) {
    clocks.emplace_back(kOrigin, -clocks[0].second);
    finer.terms.reads_origin = true;
  }
  if (clocks.size() > 2 || clocks[0].second != -clocks[1].second) {
    throw Untraceable(
        "compares lengths, sums or unlike multiples of times, and not just one time with another "
        "plus a constant");
  }
  if (clocks[0].second < 0) std::swap(clocks[0], clocks[1]);
  TimeTest test{clocks[0].first, clocks[1].first, -form.constant / clocks[0].second, strict};

  finer.terms.resolution = resolution_for(test.gap, terms_.resolution);
  finer.horizon = std::max(horizon_, horizon_for(test.gap));
  if (finer.horizon != horizon_ || finer.terms.resolution != terms_.resolution ||
      finer.terms.reads_origin != terms_.reads_origin) {
    throw FinerTime(finer);
  }
  return test;
}

void CaseOracle::need_steps_for(const Number& gap) const {
  const std::optional<int> resolution =
      with_denominator_of(gap, terms_.resolution, kFinestResolution);
  if (!resolution || max(gap, -gap) > kFarthestAlarm) {
    throw Untraceable(fmt::format(
        "it sets an alarm {} after another time. Such gaps must be at most {}, and have a common "
        "denominator of at most {}",
        numeral(gap), kFarthestAlarm, kFinestResolution));
  }
  FinerTime finer{terms_, std::max(horizon_, horizon_for(gap))};
  finer.terms.resolution = *resolution;
  if (finer.horizon != horizon_ || *resolution != terms_.resolution) throw FinerTime(finer);
}

void CaseOracle::need_whole_ticks(const Number& factor) {
  if (terms_.weighs_lengths()) throw Untraceable("rounds a time or a length");
  const std::optional<int> period =
      with_denominator_of(factor, std::max(terms_.period, 1), kLongestPeriod);
  if (!period)
    throw Untraceable("reads the clock with a period of more than " +
                      std::to_string(kLongestPeriod));
  if (*period == terms_.period) return;
  FinerTime finer{terms_, std::max(horizon_, *period + 1)};
  finer.terms.period = *period;
  throw FinerTime(finer);
}

bool CaseOracle::fork_on(const Test& test) {
  bool answer = true;
  if (depth_ < descent_.answers.size()) {
    if (std::get<Fork>(place_.nodes[node_]).test != test) throw Untraceable(kNotRepeatable);
    answer = descent_.answers[depth_].second;
  } else {
    if (depth_ == kDeepestTree)
      throw Untraceable("loops on a weight or a time, with ever new comparisons");
    if (const TimeTest* on_times = std::get_if<TimeTest>(&test)) {
      Zone narrower = zone_;
      answer = assume(narrower, *on_times, terms_);
      assume(zone_, answer ? *on_times : on_times->complement(), terms_);
    }
    place_.nodes[node_] = Fork{test, place_.nodes.size(), place_.nodes.size() + 1};
    place_.nodes.resize(place_.nodes.size() + 2);
  }
  ++depth_;
  const Fork& fork = std::get<Fork>(place_.nodes[node_]);
  node_ = answer ? fork.yes : fork.no;
  return answer;
}

}  // namespace gauntlet::bounding
