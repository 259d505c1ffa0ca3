// Turns the rows of any format into a trace, and accounts for every row that is left out.
#pragma once

#include <gauntlet/formats/trace.hpp>

namespace gauntlet::trace {

// What is wrong with a row: "line 7, column 'end': ...".
struct BadRow {
  std::string message;
};

class Collector {
 public:
  Collector(const TraceOptions& options, std::string_view text);

  // The row has slack only if `is_job`. Its length may be 0.
  void add(unsigned line, Offer row, bool is_job);
  void skip(unsigned line, const std::string& cause);
  // Throws InputError, unless bad rows are to be skipped.
  void reject(const BadRow& bad);

  // Puts the rows in order of release; ties stay in the order of the file.
  Trace finish(std::string reading);

 private:
  void count_long_numbers(unsigned line, const Offer& row);
  void sort();

  const TraceOptions& options_;
  Trace trace_;
  std::size_t bytes_of_long_numbers_ = 0;
};

}  // namespace gauntlet::trace
