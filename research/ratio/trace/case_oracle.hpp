// Answers a player's comparisons during one call. It follows the way to an unreached node of a
// place's tree, and from there on adds a fork for each comparison that could go either way.
#pragma once

#include <gauntlet/math/cone.hpp>
#include <gauntlet/research/ratio/arena.hpp>
#include <gauntlet/research/ratio/trace/level_facts.hpp>
#include <gauntlet/research/ratio/trace/subject.hpp>

namespace gauntlet::bounding {

// The player looks at time or levels more closely than was assumed, so tracing starts again.
struct FinerTime {
  Terms terms;
  int horizon = 0;
};

class CaseOracle final : public Algebra {
 public:
  // `zone` holds the times that reach the end of the descent.
  CaseOracle(Place& place, const Descent& descent, Zone zone, const Terms& terms, int horizon);

  // The number of weights that its forms speak of.
  [[nodiscard]] std::size_t weights() const { return weights_; }
  // So that a comparison of its times can become one of its length, or the other way round.
  void learn_interval(const UnknownOffer& interval) { intervals_.push_back(interval); }
  // Makes sure that zones can count up to this gap exactly.
  void need_steps_for(const Number& gap) const;
  // Where the call has ended. Throws Untraceable if that is before the end of the descent.
  [[nodiscard]] std::size_t last_node() const;
  // Null unless the terms have levels.
  [[nodiscard]] const LevelFacts* levels() const { return levels_ ? &*levels_ : nullptr; }

 private:
  using Test = decltype(Fork::test);

  bool decide(const Form& form, bool strict) override;
  void need_whole_ticks(const Number& factor) override;
  bool decide_on_weights(const Form& form, bool strict);
  bool decide_on_lengths(const Form& form, bool strict);
  [[nodiscard]] TimeTest time_test(const Form& form, bool strict) const;
  int residue_of(std::size_t weight, const Number& factor) override;
  void start_levels();
  bool decide_levels(const Form& form, bool strict);
  bool is_above(std::size_t higher, std::size_t lower, const Number& gap);
  bool fork_on(const Test& test);

  Place& place_;
  const Descent& descent_;
  Zone zone_;
  const Terms& terms_;
  int horizon_;
  std::size_t weights_;
  Cone cone_;
  std::vector<UnknownOffer> intervals_;
  std::size_t node_;
  std::size_t depth_ = 0;
  std::size_t comparisons_ = 0;
  std::optional<LevelFacts> levels_;
};

}  // namespace gauntlet::bounding
