// The optimum over a player's expected gain. A gain of 0 makes it infinite, unless the optimum is
// 0 too: then nothing was to be had, and the ratio is 1.
#pragma once

#include <gauntlet/engine/number.hpp>

namespace gauntlet {

class Ratio {
 public:
  Ratio(const Number& optimum, const Number& expected_gain) {
    if (expected_gain != 0) {
      finite_ = optimum / expected_gain;
    } else if (optimum == 0) {
      finite_ = 1;
    }
  }

  // Empty when the ratio is infinite.
  [[nodiscard]] const std::optional<Number>& finite() const { return finite_; }
  [[nodiscard]] std::string str() const { return finite_ ? finite_->str() : "inf"; }

  friend std::strong_ordering operator<=>(const Ratio& ratio, const Number& bound) {
    return ratio.finite_ ? *ratio.finite_ <=> bound : std::strong_ordering::greater;
  }
  friend std::strong_ordering operator<=>(const Ratio& a, const Ratio& b) {
    return b.finite_ ? a <=> *b.finite_
                     : (a.finite_ ? std::strong_ordering::less : std::strong_ordering::equal);
  }
  bool operator==(const Ratio&) const = default;
  friend bool operator==(const Ratio& ratio, const Number& bound) { return ratio.finite_ == bound; }

 private:
  std::optional<Number> finite_;
};

inline std::string decimal(const Ratio& ratio, int digits = 7) {
  return ratio.finite() ? decimal(*ratio.finite(), digits) : "inf";
}

}  // namespace gauntlet
