// Tells the rows of totals, which spreadsheets and reports add, from the rows that they add up.
// A total sums the others and has a label unlike theirs. With only one of these, a row is in doubt:
// Total may be a customer, and a sum may be chance.
#pragma once

#include "../schema.hpp"
#include "collector.hpp"

namespace gauntlet::trace {

// Its functions throw InputError for a row in doubt that no option settles.
class Totals {
 public:
  Totals(const Schema& schema, const Records& records, const TraceOptions& options,
         Collector& collector)
      : schema_(schema),
        records_(records),
        collector_(collector),
        ends_add_up_(!options.closed && (schema.layout.end || schema.layout.length)) {}

  // For the current row, once it is read. If it is no total, it must be added next.
  bool is_total(const Offer& row);
  // For the current row, if it cannot be read. `weight` is what its cell holds.
  bool is_unreadable_total(const std::optional<Number>& weight);
  // A row that is left out still counts towards the totals.
  void count_left_out(const Offer& row);
  void count_bad_row() { lacks_rows_ = true; }

  // After the last row: a total may also stand first, or last without a label.
  void conclude();

 private:
  struct Tally {
    void add(const Offer& row);
    std::uint64_t rows = 0;
    Number starts;
    Number ends;
    Number weights;
    Number earliest;
    Number latest;
  };
  // What the cell of labels holds. A code is like 17, b or job3.
  enum Text { kNothing, kNumeral, kCode, kName };
  struct Label {
    Text text = kNumeral;
    enum Word { kNone, kWithin, kWhole } word = kNone;  // such as Total
  };
  enum Finding { kRow, kUnsummed, kUnlabelled, kTotal };

  [[nodiscard]] Label label() const;
  [[nodiscard]] bool stands_out(Text text) const;
  [[nodiscard]] double size_of(const Offer& row) const;
  [[nodiscard]] bool is_statistic(const Offer& row) const;
  [[nodiscard]] Finding judge(const Offer& row, Label label, const Tally& others,
                              bool is_last) const;
  [[nodiscard]] bool leaves_out(Finding finding, unsigned line) const;
  void catch_up();
  bool close_group();
  void judge_first_row();
  void judge_last_row();

  const Schema& schema_;
  const Records& records_;
  Collector& collector_;
  bool ends_add_up_;
  bool lacks_rows_ = false;
  // Exact sums are costly, and are only brought up to date for a row that comes near these.
  double rough_all_ = 0;
  double rough_since_total_ = 0;
  std::size_t tallied_ = 0;
  Tally all_;
  Tally since_total_;
  Tally left_out_;
  std::array<std::uint64_t, 4> texts_{};  // how many rows have each kind of label
  Label first_label_;
  Label last_label_;
  unsigned total_line_ = 0;
};

}  // namespace gauntlet::trace
