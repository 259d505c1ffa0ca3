// The lines of a table that are no rows, or may not be: titles, comments, rules, repeats of the
// header, uneven rows and the steps of a job.
#pragma once

#include "../schema.hpp"
#include "collector.hpp"

namespace gauntlet::trace {

// Its functions throw InputError for a line in doubt that no option settles.
class Asides {
 public:
  Asides(const Schema& schema, const Records& records, Collector& collector)
      : schema_(schema),
        frame_(schema.frame),
        layout_(schema.layout),
        records_(records),
        collector_(collector) {}

  // Accounts for the lines down to the header. Returns the places of those that are to be rows.
  std::vector<Lines> count_top(std::string_view text);

  // These two account for the current record if it is no row, and say so: before it is read, and
  // once it has been.
  bool count_unread();
  bool count_read();

  // For a record that cannot be read, where leaving it out would spoil the rows below.
  void refuse_heading() const;

 private:
  bool is_kept_title(const Lines& place, std::string_view line);
  bool is_comment();
  bool is_step();
  bool leaves_out(const Doubt& doubt, unsigned line, std::string_view finding);
  [[nodiscard]] std::size_t values_in(const Records& records) const;
  [[nodiscard]] bool has_times(const Records& records) const;

  const Schema& schema_;
  const Frame& frame_;
  const Layout& layout_;
  const Records& records_;
  Collector& collector_;
  std::string job_;
};

}  // namespace gauntlet::trace
