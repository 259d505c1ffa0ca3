#include "case_oracle.hpp"

#include <algorithm>

#include <gauntlet/engine/gmp.hpp>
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
  for (const auto& held : place.running) {
    if (held) know_positive(held->weight);
  }
}

std::size_t CaseOracle::last_node() const {
  if (depth_ < descent_.answers.size()) throw Untraceable(std::string("it ") + kNotRepeatable);
  return node_;
}

bool CaseOracle::decide(const Form& form, bool strict) {
  if (++comparisons_ > kMostComparisons) throw Untraceable("loops on a weight or a time");
  if (is_surely_positive_time(form, strict)) return true;
  if (is_surely_positive_time(plus_multiple({}, -1, form), !strict)) return false;
  if (!form.is_weight()) return fork_on(time_test(form, strict));
  if (levels_) return decide_levels(form, strict);
  const Halfspace half{primitive(coefficients_of(form, weights_)), strict};
  if (const Cone::Side side = cone_.side_of(half); side != Cone::kBoth)
    return side == Cone::kInside;
  const bool answer = fork_on(half);
  cone_.narrow(answer ? half : half.complement());
  return answer;
}

TimeTest CaseOracle::time_test(const Form& form, bool strict) const {
  std::vector<std::pair<std::size_t, Number>> clocks;
  for (const auto& [variable, coefficient] : form.terms)
    clocks.emplace_back(variable.index, coefficient);
  FinerTime finer{terms_, horizon_};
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
  // One more, since the clock of an offer is its deadline.
  const Number reach = ceil(max(test.gap, -test.gap)) + 1;
  if (reach > horizon_ && reach <= kFarthestHorizon)
    finer.horizon = static_cast<int>(reach.to_integer().value_or(0));
  if (finer.horizon != horizon_ || finer.terms.resolution != terms_.resolution ||
      finer.terms.reads_origin != terms_.reads_origin) {
    throw FinerTime(finer);
  }
  return test;
}

void CaseOracle::need_whole_ticks(const Number& factor) {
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
