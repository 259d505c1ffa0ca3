#include "durations.hpp"

#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"
#include "dates.hpp"

namespace gauntlet::trace {
namespace {

[[noreturn]] void refuse_duration() {
  throw BadCell{"is not a duration such as 01:30:00, 2-01:00:00, PT1H30M or 1h30m"};
}

[[noreturn]] void refuse_months() {
  throw BadCell{"counts months or years, whose length varies; write it in days", true};
}

class DurationReader {
 public:
  DurationReader(std::string_view lower, NumberStyle& style) : rest_(lower), style_(style) {}

  // P2DT1H30M, where an M before the T counts months.
  Number iso() {
    rest_.remove_prefix(1);
    for (bool in_time = false; !rest_.empty();) {
      if (!in_time && skip('t')) in_time = true;
      const Number count = !in_time && skip('-') ? -number() : number();  // as pandas has it
      if (rest_.empty()) refuse_duration();
      const std::string_view letter = rest_.substr(0, 1);
      rest_.remove_prefix(1);
      if (!in_time && is_one_of(letter, "y m")) {
        if (count != 0) refuse_months();
      } else if (is_one_of(letter, in_time ? "h m s" : "w d")) {
        add(count, *unit_in_cell(letter));
      } else {
        refuse_duration();
      }
    }
    return total_;
  }

  // 1h30m, or with a clock at the end, as Python writes 1 day, 2:00:00. The minus in
  // pandas' -1 days +23:00:00 belongs to the days alone.
  Number spelled_out(const std::optional<Unit>& unit) {
    const bool counts_back = rest_.find(" day") != kNowhere && skip('-');
    while (!rest_.empty()) {
      const std::size_t letter = rest_.find_first_not_of("0123456789:.,+-");
      if (letter == kNowhere && rest_.find(':') != kNowhere) return clock(unit);
      if (smallest_ == 3600 && rest_.size() == 2 && leading_digits(rest_) == 2) {
        return total_ + 60 * sixtieths();  // 1h30
      }
      const Number count = number();
      rest_ = trim(rest_);
      const std::string_view word = rest_.substr(0, rest_.find_first_of("0123456789., "));
      if (is_one_of(word, "mo month months y yr year years")) refuse_months();
      const std::optional<Unit> named = unit_in_cell(word);
      if (!named) refuse_duration();
      add(counts_back && !smallest_ ? -count : count, *named);
      rest_.remove_prefix(word.size());
      if (word.size() > 1) skip('.');
      skip(',');
      rest_ = trim(rest_);
      if (rest_.starts_with("and ")) rest_.remove_prefix(4);
      if (counts_back) skip('+');
    }
    return total_;
  }

  static std::optional<Unit> unit_in_cell(std::string_view word) {
    return unit_called(word == "m" ? "min" : word);
  }

 private:
  bool skip(char symbol) {
    if (!rest_.starts_with(symbol)) return false;
    rest_.remove_prefix(1);
    return true;
  }
  std::string_view take(std::size_t count) {
    if (count == 0) refuse_duration();
    return std::exchange(rest_, rest_.substr(std::min(count, rest_.size()))).substr(0, count);
  }
  Number number() { return read_amount(take(rest_.find_first_not_of("0123456789.,")), style_); }
  Number whole() { return read_amount(take(leading_digits(rest_)), style_); }
  Number sixtieths() {
    if (leading_digits(rest_) != 2 || rest_[0] > '5') refuse_duration();
    return whole();
  }

  void add(const Number& count, const Unit& unit) {
    if (smallest_ && unit.seconds >= *smallest_) refuse_duration();
    smallest_ = unit.seconds;
    total_ += count * unit.seconds;
  }

  Number clock(const std::optional<Unit>& unit) {
    Number count = whole();
    // Slurm writes 2-01:00:00, HTCondor 2+01:00:00, and .NET 2.01:00:00.
    if (skip('-') || skip('+') || skip('.')) {
      add(count, *unit_called("d"));
      count = whole();
    }
    if (smallest_ && (*smallest_ < kSecondsInDay || count > 23)) refuse_duration();
    if (!skip(':')) refuse_duration();
    count = count * 60 + sixtieths();
    const bool has_seconds = skip(':');
    if (has_seconds) count = count * 60 + sixtieths();
    const bool has_fraction = skip('.') || skip(',');
    if (has_fraction) count += read_fraction();
    if (!rest_.empty()) refuse_duration();
    if (has_seconds || (has_fraction && !smallest_)) return total_ + count;
    if (smallest_ || (unit && unit->name == "h")) return total_ + 60 * count;
    if (unit && unit->name == "min") return count;
    throw BadCell{
        "is ambiguous. For hours and minutes give --unit h, and for minutes and seconds --unit min",
        true};
  }

  Number read_fraction() {
    NumberStyle with_point;
    return read_amount("0." + std::string(take(leading_digits(rest_))), with_point);
  }

  std::string_view rest_;
  NumberStyle& style_;
  Number total_;
  std::optional<Number> smallest_;  // of the units so far, which must descend
};

}  // namespace

bool looks_like_duration(std::string_view cell) {
  if (cell.starts_with('-')) cell.remove_prefix(1);
  const std::size_t digits = leading_digits(cell);
  if (digits == 0)
    return cell.size() > 2 && cell[0] == 'P' &&
           (is_digit(cell[1]) || cell[1] == 'T' || cell[1] == '-');
  if (digits == cell.size() || cell[digits] == '/') return false;
  if (cell[digits] == ':') {
    return cell.rfind(':') == digits + 3 && (digits > 2 || (digits == 2 && cell >= "24"));
  }
  if (cell[digits] == '-') return digits + 3 < cell.size() && cell[digits + 3] == ':';
  while (!cell.empty() && !is_letter(cell[0]) && cell[0] != ':') cell.remove_prefix(1);
  const std::size_t letters = leading_letters(cell);
  return letters > 0 && DurationReader::unit_in_cell(lower_case(cell.substr(0, letters)));
}

std::optional<Number> read_duration(std::string_view cell, NumberStyle& style,
                                    const std::optional<Unit>& unit) {
  const std::string text = lower_case(with_plain_signs(cell));
  const std::size_t after_number = text.find_first_not_of("0123456789., -");
  if (after_number == kNowhere) return std::nullopt;
  if (text.size() > 2 && text[0] == 'p' &&
      (is_digit(text[1]) || text[1] == 't' || text[1] == '-')) {
    return DurationReader(text, style).iso();
  }
  std::string_view word = trim(std::string_view(text).substr(after_number));
  word = word.substr(0, word.find_first_of("0123456789., "));
  if (text.find(':') == kNowhere && (after_number == 0 || !DurationReader::unit_in_cell(word))) {
    if (after_number > 0 && is_one_of(word, "month months year years")) refuse_months();
    return std::nullopt;
  }
  return DurationReader(text, style).spelled_out(unit);
}

}  // namespace gauntlet::trace
