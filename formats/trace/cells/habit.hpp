#pragma once

#include <array>
#include <optional>
#include <string>

namespace gauntlet::trace {

// A cell that cannot be read. Its text continues the cell's own.
struct BadCell {
  std::string complaint;
  bool names_remedy = false;  // an option under which the cell can be read
};

// A habit of the file's writer, with two possible values, that some cells show and others rely on:
// 13/02/2024 shows that days come first, and 01/02/2024 relies on it.
template <class Choice>
class Habit {
 public:
  Habit() = default;
  explicit Habit(std::optional<Choice> stated)
      : chosen_(stated.value_or(Choice{})), is_stated_(stated.has_value()) {}

  [[nodiscard]] Choice chosen() const { return chosen_; }
  [[nodiscard]] bool is_stated() const { return is_stated_; }
  [[nodiscard]] bool is_shown() const { return shown_[0] || shown_[1]; }
  [[nodiscard]] bool is_relied_on() const { return is_relied_on_; }
  [[nodiscard]] bool lacks_evidence() const { return needs_evidence_ && !is_shown(); }

  void show(Choice choice) { shown_[static_cast<std::size_t>(choice)] = true; }
  // For a cell that can be read both ways. With `first_is_usual`, nothing need show that value.
  Choice rely(bool first_is_usual) {
    is_relied_on_ = !is_stated_;
    needs_evidence_ = is_relied_on_ && (needs_evidence_ || !first_is_usual);
    return chosen_;
  }
  void choose_what_is_shown() {
    if (!is_stated_) chosen_ = static_cast<Choice>(shown_[1]);
  }
  void forget() { *this = is_stated_ ? Habit(chosen_) : Habit(); }
  // Whether the cells so far leave the chosen value as their one reading.
  [[nodiscard]] bool holds() const {
    return !is_relied_on_ || !(lacks_evidence() || shown_[chosen_ == Choice{} ? 1 : 0]);
  }

 private:
  Choice chosen_{};
  bool is_stated_ = false;
  bool is_relied_on_ = false;
  bool needs_evidence_ = false;
  std::array<bool, 2> shown_{};
};

}  // namespace gauntlet::trace
