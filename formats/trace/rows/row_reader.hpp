// Makes an offer of each row of a table.
#pragma once

#include "cell_reader.hpp"

namespace gauntlet::trace {

class RowReader {
 public:
  // Throws InputError for a bad option.
  RowReader(const Schema& schema, const Records& records, const TraceOptions& options);

  // Throws BadRow.
  Offer read();
  // Whether the rows so far agree with the schema's decimal mark and order in dates.
  [[nodiscard]] bool spelling_holds() const {
    return cells_.mark().holds() && cells_.order().holds();
  }

 private:
  void read_ends(Offer& row);
  void settle_halves(Time& start, Time& end);
  [[noreturn]] void refuse_early_end(bool is_on_same_day, Time::Half half) const;

  const Schema& schema_;
  const Layout& layout_;
  const Records& records_;
  const TraceOptions& options_;
  CellReader cells_;
};

}  // namespace gauntlet::trace
