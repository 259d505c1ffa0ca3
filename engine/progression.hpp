// first, first + step, first + 2 step, ...: any term costs the same as a copy.
#pragma once

#include <gauntlet/engine/number.hpp>

namespace gauntlet {

class Progression {
 public:
  Progression() = default;
  // The step may be zero but not negative.
  explicit Progression(const Number& first, const Number& step = 0);

  [[nodiscard]] const Number& first() const { return first_; }
  [[nodiscard]] const Number& step() const { return step_; }

  Number operator[](std::uint64_t index) const {
    Number term = first_;
    seek(term, index);
    return term;
  }

  // Turns one term of this progression into another, without touching a reference count.
  void seek(Number& term, std::uint64_t index) const noexcept {
    const auto position = static_cast<std::int64_t>(index);
    term.index_ = first_.index_ + position * index_step_;
    term.estimate_ = first_.estimate_ + static_cast<double>(position) * step_estimate_;
  }

  // How many of the first `count` terms are at most `limit`.
  [[nodiscard]] std::uint64_t count_up_to(const Number& limit, std::uint64_t count) const;

 private:
  Number first_;
  Number step_;
  std::int64_t index_step_ = 0;  // 0 in a constant progression, whose terms are all `first_`
  double step_estimate_ = 0;
};

}  // namespace gauntlet
