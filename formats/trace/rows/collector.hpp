// Turns the rows of any format into a trace, and accounts for every line.
#pragma once

#include <functional>

#include "../text/records.hpp"
#include "verdicts.hpp"

namespace gauntlet::trace {

// What is wrong with a row: "line 7, column 'end': ...".
struct BadRow {
  // The message names an option, or names one without which the other rows are in doubt too.
  enum Remedy { kSkip, kNamed, kRequired };
  std::string message;
  Remedy remedy = kSkip;
};

class Collector {
 public:
  // `equal_length` is in the unit of the times.
  Collector(const TraceOptions& options, std::string_view text, std::optional<Number> equal_length);

  // The row has slack only if `is_job`. Says whether it is kept, which one of length 0 is not; only
  // then is it moved from.
  bool add(unsigned line, Offer& row, bool is_job);
  // Leaves out rows that were added, by their indexes.
  void retract(const std::function<bool(std::size_t)>& is_left_out, const std::string& cause);
  void skip(unsigned line, const std::string& cause);
  // Throws InputError, unless bad rows are to be skipped.
  void reject(const BadRow& bad);
  // For lines that are no rows.
  void pass_over(const std::string& kind, std::uint64_t lines = 1);
  void warn(std::string text) { trace_.warnings.push_back(std::move(text)); }

  [[nodiscard]] const Verdicts& verdicts() const { return verdicts_; }
  // So far, in the order of the file, and with the lengths that it gives them.
  [[nodiscard]] const Instance& rows() const { return trace_.instance; }
  [[nodiscard]] unsigned line_of(std::size_t index) const { return trace_.lines[index]; }

  // Puts the rows in order of release; ties stay in the order of the file.
  Trace finish(const Records& exhausted, std::string reading, std::string schema);

 private:
  void count_long_numbers(unsigned line, const Offer& row);
  void equalise();
  void sort();

  Verdicts verdicts_;
  bool skip_bad_;
  std::optional<Number> equal_length_;
  Trace trace_;
  bool in_order_ = true;
  bool has_deadlines_ = false;
  std::size_t bytes_of_long_numbers_ = 0;
};

}  // namespace gauntlet::trace
