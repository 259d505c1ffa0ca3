// A game laid out in pixels, for every format to draw alike.
//
// Real times nest too tightly to draw, so only their order is kept: each event gets a column, as
// far right of the last as its labels need.
#pragma once

#include <gauntlet/formats/picture.hpp>

namespace gauntlet::picture {

enum Look { kSet, kNewSet, kOptimum, kRunning, kCompleted, kLost };

struct Style {
  std::string_view name;
  std::string_view fill;  // RRGGBB
  std::string_view edge;
  std::string_view ink;
  bool dashed;
};

// Okabe and Ito's colours. The looks also differ in lightness or outline, for print.
inline constexpr std::array<Style, 6> kStyles{{
    {"released", "E8E8E8", "999999", "222222", false},
    {"just released", "FBE3B0", "E69F00", "222222", false},
    {"optimum", "222222", "FFFFFF", "FFFFFF", false},
    {"running", "CDE8F8", "0072B2", "222222", false},
    {"completed", "0072B2", "FFFFFF", "FFFFFF", false},
    {"lost", "FFFFFF", "D55E00", "A04600", true},
}};

// A set leans: its lightest interval is its lower edge, and its heaviest its upper one.
struct Shape {
  Look look = kSet;
  std::array<int, 4> x{};  // lower left, lower right, upper right, upper left
  int top = 0;
  int height = 0;
  std::string label;
  std::size_t detail = 0;
  // It is shown from one step up to, but not including, another.
  std::size_t from = 0;
  std::size_t until = 0;

  [[nodiscard]] int label_left() const { return (x[0] + x[3]) / 2; }
  [[nodiscard]] int label_right() const { return (x[1] + x[2]) / 2; }
};

struct Step {
  int x = 0;  // of its first arrival
  std::string name;
  std::string rule;  // empty in a game without an adversary
  std::string reason;
  std::string story;
  std::string score;
  std::size_t detail = 0;
};

// Names and exact values.
using Detail = std::vector<std::pair<std::string, Number>>;

struct Scene {
  std::string title;
  std::string bounds;  // empty unless the game is the worst that `ratio` found
  std::string result;
  std::string gains;  // of each branch; empty if the end is not drawn
  bool has_jobs = false;
  std::vector<std::pair<std::string, int>> rows;  // each name, and the height of its middle
  std::vector<Step> steps;                        // the last is the end of the game
  std::vector<Shape> shapes;
  std::vector<Detail> details;
  // An excerpt may leave out steps before its own. If it is cut short, its last step only says so.
  std::size_t skipped = 0;
  std::size_t played = 0;  // in the whole game
  bool is_cut_short = false;
  int width = 0;
  int height = 0;

  [[nodiscard]] std::string_view meaning_of_labels() const {
    return has_jobs ? "A label has a job's id, and after the colon its weight."
                    : "Labels are weights.";
  }
  // What stands above a step's first arrival.
  [[nodiscard]] std::string heading(std::size_t step) const {
    return steps[step].rule.empty() ? std::to_string(skipped + step + 1) : steps[step].name;
  }
};

// The whole game, or only an excerpt of it. A short one is spread toward `comfortable_width`.
Scene compose(const Game& game, const std::optional<RoundRange>& excerpt, int comfortable_width);

// Throws the InputError for a range that a game of so many rounds lacks.
[[noreturn]] void refuse_range(std::size_t rounds);

}  // namespace gauntlet::picture
