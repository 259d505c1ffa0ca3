// The letters of a proof, and formulas in them. Formulas are words, as markup.hpp takes them.
#pragma once

#include <set>

#include <gauntlet/research/ratio/proof/times.hpp>

namespace gauntlet::bounding::written {

struct Condition {
  std::string words;
  std::string opposite;

  auto operator<=>(const Condition&) const = default;
};

// A letter for something that the player remembers, and its value.
struct Assignment {
  std::string letter;
  std::string value;

  auto operator<=>(const Assignment&) const = default;
};

class Symbols {
 public:
  // The machine must outlive it.
  explicit Symbols(const Machine& machine);

  // A form may also speak of what an event brings.
  [[nodiscard]] std::string sum(const Stage& stage, const Vector& form) const;
  [[nodiscard]] Condition condition(const Stage& stage, const Halfspace& half) const;
  [[nodiscard]] Condition condition(const Stage& stage, const TimeTest& test) const;
  // All that the zone says without the letters that are not among the words.
  [[nodiscard]] std::vector<std::string> conditions(const Stage& stage, Zone zone,
                                                    const std::set<std::string>& words) const;
  [[nodiscard]] std::string time(const Stage& stage, std::size_t clock, const Number& later) const;

  // What it remembers in terms of other letters.
  [[nodiscard]] std::vector<Assignment> relations(std::size_t place) const;
  // The letters of the next state that get new values, but for those of what runs.
  [[nodiscard]] std::vector<Assignment> updates(const Stage& stage, const Leaf& leaf) const;

  // Each with the name that it has in the player's code.
  [[nodiscard]] const std::vector<Assignment>& letters() const { return letters_; }

 private:
  // A clock is its symbol plus the offset.
  struct Reading {
    std::string symbol;
    Number offset;
  };
  struct Names {
    std::vector<std::string> weights;  // that of the unit is empty
    std::vector<Reading> clocks;
  };
  Names name_variables(const Place& place);
  const std::string& letter_for(const std::string& name);
  [[nodiscard]] const std::string& letter_of(const std::string& name) const;
  [[nodiscard]] bool is_letter(const std::string& symbol) const;
  [[nodiscard]] Reading reading(const Stage& stage, std::size_t clock) const;
  // Each symbol with its coefficient.
  [[nodiscard]] std::vector<std::pair<std::string, Number>> spelt(const Stage& stage,
                                                                  const Vector& form) const;
  // Those whose coefficients have this sign, without it.
  [[nodiscard]] std::vector<std::string> terms(const Stage& stage, const Vector& form,
                                               int sign) const;
  // The two sides of early + gap ≤ late.
  [[nodiscard]] std::pair<std::string, std::string> sides(const Stage& stage, std::size_t early,
                                                          std::size_t late, Number gap) const;

  const Machine& machine_;
  std::vector<Assignment> letters_;
  std::vector<Names> names_;
};

// Adds the words of a formula.
void collect_words(const std::string& words, std::set<std::string>& all);

}  // namespace gauntlet::bounding::written
